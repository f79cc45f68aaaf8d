// The older name of Particle.h.
#pragma once

#include "Particle.h"
