// The name that cores for other processors give this header.
#pragma once

#include "avr/pgmspace.h"
