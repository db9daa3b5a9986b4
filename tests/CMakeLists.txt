# The C tests use the library through headroom.h. The Python tests in command/ use the command, the window and the
# packages as a user would.
pkg_check_modules(HEADROOM_FLOOR_NEEDS REQUIRED IMPORTED_TARGET sdl2 jansson glew)
file(GLOB from_the_command CONFIGURE_DEPENDS ../engine/app/context.c ../engine/app/console.c
                           ../engine/app/setting_path.c ../engine/app/system/*.c)
list(FILTER from_the_command EXCLUDE REGEX "/fonts.c$")
add_executable(driver_floor EXCLUDE_FROM_ALL benchmark/floor.c ${from_the_command})
target_include_directories(driver_floor PRIVATE ../engine)
target_link_libraries(driver_floor PRIVATE headroom PkgConfig::HEADROOM_FLOOR_NEEDS m ${CMAKE_DL_LIBS})

pkg_check_modules(HEADROOM_TEST_NEEDS IMPORTED_TARGET cmocka sdl2 jansson glew cglm)
find_program(HEADROOM_PYTHON python3 HINTS /usr/bin)
if(NOT HEADROOM_TEST_NEEDS_FOUND OR NOT HEADROOM_PYTHON)
    message(STATUS "The tests need cmocka and Python; ./run test installs them")
    return()
endif()

set(OpenGL_GL_PREFERENCE GLVND)
find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
add_custom_target(tests)
add_dependencies(tests headroom_command described)
# One test reads scenes under a locale that writes 1,5.
add_custom_command(TARGET tests POST_BUILD COMMAND localedef -i de_DE -f UTF-8 ./de_DE.UTF-8 || true)

add_library(test_support STATIC EXCLUDE_FROM_ALL support/feedback.c support/harness.c support/reference.c
                                                 ${from_the_command})
target_include_directories(test_support PUBLIC . ../engine)
target_compile_definitions(test_support PUBLIC SCENES="${PROJECT_SOURCE_DIR}/scenes"
                                               TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC -Wno-unused-parameter) # cmocka hands every test a state
target_link_libraries(test_support PUBLIC headroom PkgConfig::HEADROOM_TEST_NEEDS m ${CMAKE_DL_LIBS})

function(add_headroom_test name leaks)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/scratch/${name})
    file(MAKE_DIRECTORY ${folder})
    add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${folder})
    set(environment ASAN_OPTIONS=allocator_may_return_null=1:detect_leaks=${leaks}
                    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/driver-leaks.txt:print_suppressions=0
                    HEADROOM_BUILD=${PROJECT_BINARY_DIR} HEADROOM_SANITIZE=${HEADROOM_SANITIZE} PYTHONDONTWRITEBYTECODE=1
                    GALLIVM_PERF=nopt) # for small pictures, llvmpipe spends more on optimising shaders than that saves
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endfunction()

# Further arguments are variables for the test's environment.
function(label_test name label)
    set_property(TEST ${name} PROPERTY LABELS ${label})
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${ARGN})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_executable(test_${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(test_${name} PRIVATE test_support)
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_dependencies(tests test_${name})
    add_headroom_test(${name} 1 $<TARGET_FILE:test_${name}>)
    file(STRINGS ${source} draws REGEX RUN_WITH_GL)
    if(draws)
        list(APPEND picture_tests ${name})
    endif()
endforeach()

# The viewer's own code, with hooks that list its controls and take the place of its window and its loop.
add_library(viewer_driver OBJECT EXCLUDE_FROM_ALL viewer/controls.cpp viewer/driver.c)
target_link_libraries(viewer_driver PUBLIC headroom_app test_support)
set(hooks context_open_window viewer_loop picture_draw ui_begin_frame ui_end_frame ui_push_id ui_pop_id ui_button
          ui_checkbox ui_choice ui_color ui_field ui_area ui_fold)
list(TRANSFORM hooks PREPEND LINKER:--wrap=)
foreach(name IN ITEMS editing every_control)
    add_executable(test_${name} EXCLUDE_FROM_ALL viewer/${name}.c)
    target_link_libraries(test_${name} PRIVATE viewer_driver headroom_app)
    target_link_options(test_${name} PRIVATE ${hooks})
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_dependencies(tests test_${name})
    add_headroom_test(${name} 0 $<TARGET_FILE:test_${name}>)
endforeach()
set_property(TEST every_control APPEND PROPERTY ENVIRONMENT HEADROOM_PACE=quick)
add_headroom_test(every_control.slow 0 $<TARGET_FILE:test_every_control>)
label_test(every_control.slow slow HEADROOM_PACE=slow)
add_headroom_test(stale_caches.slow 1 $<TARGET_FILE:test_stale_caches>)
label_test(stale_caches.slow slow HEADROOM_PACE=slow)

set_property(TEST reading APPEND PROPERTY ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})

foreach(name IN ITEMS example editor)
    add_executable(${name} EXCLUDE_FROM_ALL compatibility/${name}.c)
    target_link_libraries(${name} PRIVATE headroom::headroom OpenGL::OpenGL OpenGL::EGL)
    add_dependencies(tests ${name})
endforeach()

# test_images.py runs this.
add_executable(write_images EXCLUDE_FROM_ALL command/write_images.c)
pkg_check_modules(HEADROOM_WRITER_NEEDS REQUIRED IMPORTED_TARGET OpenEXR libavif)
target_link_libraries(write_images PRIVATE PkgConfig::HEADROOM_WRITER_NEEDS)
add_dependencies(tests write_images)

list(REMOVE_ITEM picture_tests small_lights stale_caches) # they have no path of their own for a GPU

# Tests with a label are left to .ci/run. Under another name, Mesa's software driver is sent down our paths for a GPU.
foreach(name IN LISTS picture_tests)
    add_headroom_test(${name}.hardware 1 $<TARGET_FILE:test_${name}>)
    label_test(${name}.hardware hardware force_gl_renderer=GeForce)
endforeach()

# A second driver: OpenGL over Mesa's software Vulkan.
file(GLOB lavapipe /usr/share/vulkan/icd.d/lvp_icd*.json)
list(JOIN lavapipe : lavapipe)
if(lavapipe)
    foreach(name IN ITEMS lighting particles picture shadows volumes)
        add_headroom_test(${name}.zink 0 $<TARGET_FILE:test_${name}>)
        label_test(${name}.zink zink force_gl_renderer=GeForce MESA_LOADER_DRIVER_OVERRIDE=zink LIBGL_ALWAYS_SOFTWARE=1
                   VK_ICD_FILENAMES=${lavapipe} XDG_RUNTIME_DIR=${CMAKE_CURRENT_BINARY_DIR}/scratch)
    endforeach()
endif()

# The command unloads the driver before it ends, and the leak checker would take the driver's memory for ours.
file(GLOB scripts CONFIGURE_DEPENDS command/test_*.py)
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE test_ "" name ${name})
    add_headroom_test(${name} 0 ${HEADROOM_PYTHON} ${script} -v)
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT HEADROOM_PACE=quick)
    file(STRINGS ${script} slow_marks REGEX "@slow$")
    if(slow_marks)
        add_headroom_test(${name}.slow 0 ${HEADROOM_PYTHON} ${script} -v)
        label_test(${name}.slow slow HEADROOM_PACE=slow)
    endif()
endforeach()
# These take too long for every change. Each has a quicker form that does run.
set_property(TEST every_control.slow packages.slow sweep.slow bounce.hardware reflections.hardware tiles.hardware
                  shortcuts.hardware soft_shadows.hardware sky.hardware
             PROPERTY LABELS exhaustive)
set_property(TEST page.slow stale_caches.slow PROPERTY COST 100)
set_property(TEST viewer PROPERTY COST 60) # the longest starts first, or it would run alone at the end

if(HEADROOM_FUZZ)
    add_executable(fuzz_scene fuzz/scene.c)
    target_link_libraries(fuzz_scene PRIVATE headroom_objects)
    target_link_options(fuzz_scene PRIVATE -fsanitize=fuzzer)
    add_executable(fuzz_gltf fuzz/gltf.c)
    target_link_libraries(fuzz_gltf PRIVATE headroom_archive) # an archive, so that it can replace the channel
    target_link_options(fuzz_gltf PRIVATE -fsanitize=fuzzer)
endif()
