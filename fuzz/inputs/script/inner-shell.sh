export F=/sys/class/leds/d1/brightness
set -a
on() { local V=$1; sh -c 'echo $V > $F'; }
on 9; sleep 1; sudo sh -c "echo 0 > $F"
