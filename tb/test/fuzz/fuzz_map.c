/* --map, against one waveform with awkward names. The first byte chooses the configuration. */
#include "tb/test/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

static const char waveform[] =
    "$timescale 1ns $end $var wire 1 ! 0 $end $var wire 1 \" Channel 3 $end $scope module tb $end "
    "$var wire 16 # bus [15:0] $end $var wire 8 $ up[0:7] $end $var real 1 % level $end "
    "$var wire 1 a D0 $end $var wire 1 b D1 $end $var wire 1 c D2 $end $var wire 1 d D3 $end "
    "$var wire 1 e D4 $end $var wire 1 f D5 $end $var wire 1 g D6 $end $var wire 1 h D7 $end "
    "$var wire 1 i q [0] $end $var wire 1 j q [1] $end $var wire 8 k mem[3] $end "
    "$scope module a $end $var wire 1 l cs $end $var wire 1 m wr_n $end $var wire 1 n dc $end "
    "$upscope $end $scope module b $end $var wire 1 o cs $end $var wire 0 p none $end $upscope "
    "$end "
    "$upscope $end $enddefinitions $end "
    "#0 0! 1\" b101 # bz $ r1.5 % 0a 0b 0c 0d 1e 1f 1g 1h 0i 1j b1 k 0l 1m 0n 1o "
    "#100 0m 1! bx1 # #300 1m 0\" b11110000 $ #400 1l";

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *map = size ? strndup((const char *)bytes + 1, size - 1) : NULL;
    if (map)
        fuzz_check(waveform, sizeof waveform - 1, map, *bytes);
    free(map);
    return 0;
}
