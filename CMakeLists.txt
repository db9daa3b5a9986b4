cmake_minimum_required(VERSION 3.21)
project(headroom VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "A deferred renderer for lighting a scene by eye, with lights that never saturate")

option(HEADROOM_APP "Build the headroom command, which needs SDL2 and Dear ImGui" ${PROJECT_IS_TOP_LEVEL})
option(HEADROOM_TESTS "Build the tests, if cmocka is there" ${PROJECT_IS_TOP_LEVEL})
option(HEADROOM_STRICT "Treat warnings as errors" OFF)
option(HEADROOM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HEADROOM_FUZZ "Build the libFuzzer target; needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
add_compile_definitions(_GNU_SOURCE)
# One set of array functions serves every item type, which strict aliasing forbids.
add_compile_options(-fno-strict-aliasing -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wformat=2 -Wundef -Wvla
                    -Wno-missing-field-initializers
                    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes;-Wwrite-strings>"
                    $<$<BOOL:${HEADROOM_STRICT}>:-Werror>)
if(HEADROOM_SANITIZE OR HEADROOM_FUZZ)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -fno-omit-frame-pointer $<$<BOOL:${HEADROOM_FUZZ}>:-fsanitize=fuzzer-no-link>)
    add_link_options(${sanitizers})
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

add_subdirectory(engine)
if(HEADROOM_APP)
    add_subdirectory(engine/app)
endif()
if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(engine/packaging)
endif()
if(HEADROOM_TESTS AND HEADROOM_APP)
    enable_testing()
    add_subdirectory(tests)
endif()
