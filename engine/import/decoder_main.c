// headroom-decoder KIND PATH...: the program that the library starts to decode files. It is not for running by hand.
#include "import/decoders.h"
#include "system/process.h"

#include <string.h>

int main(int count, char **arguments) {
    for (int kind = 0; count > 2 && kind < DECODER_COUNT; kind++)
        if (!strcmp(arguments[1], DECODERS[kind].name))
            channel_serve(process_begin_child(), DECODERS[kind].run,
                          &(Strings){.items = arguments + 2, .count = (size_t)count - 2});
    return EXIT_FAILURE;
}
