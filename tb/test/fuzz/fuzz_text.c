/* VCD and CSV, which are told by content: the two targets differ in their seeds. */
#include "tb/test/fuzz/fuzz.h"

#include "gtkwave/fstapi.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* An FST would start a process for each input. */
    if (size && (*bytes == FST_BL_HDR || *bytes == FST_BL_ZWRAPPER))
        return -1;
    fuzz_check(bytes, size, NULL, size);
    return 0;
}
