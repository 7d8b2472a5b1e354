#include "app/cli/commands.h"

#include <iostream>

int main(int argc, char** argv) {
    return riffle::runCommandLine({argv + 1, argv + argc}, std::cout, std::cerr);
}
