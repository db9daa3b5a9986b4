# The headroom command. It reaches the engine through headroom.h alone.
set(OpenGL_GL_PREFERENCE GLVND)
find_package(OpenGL REQUIRED)
pkg_check_modules(HEADROOM_APP_NEEDS REQUIRED IMPORTED_TARGET sdl2 imgui cglm jansson stb fontconfig)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c *.cpp)
list(FILTER sources EXCLUDE REGEX "/app/main.c$")
add_library(headroom_app OBJECT ${sources}) # apart, so that the tests can drive the viewer
add_executable(headroom_command main.c)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_target_properties(headroom_command PROPERTIES OUTPUT_NAME headroom INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
target_include_directories(headroom_app PUBLIC ..)
target_compile_definitions(headroom_app PRIVATE INSTALLED_SCENES="${bin_to_data}/headroom/scenes")
target_link_libraries(headroom_app PUBLIC headroom PkgConfig::HEADROOM_APP_NEEDS OpenGL::GL m ${CMAKE_DL_LIBS})
target_link_libraries(headroom_command PRIVATE headroom_app)
# The command looks for the showcase beside itself.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/scenes SYMBOLIC)
