# libheadroom. The tests link its objects; everyone else gets only what headroom.h declares.
set(OpenGL_GL_PREFERENCE GLVND)
find_package(OpenGL REQUIRED)
find_package(GLEW REQUIRED)
find_package(Threads REQUIRED)
find_library(HEADROOM_EMBREE NAMES embree4 embree3 REQUIRED)
find_package(meshoptimizer REQUIRED)
pkg_check_modules(HEADROOM_NEEDS REQUIRED IMPORTED_TARGET assimp cglm jansson libwebp yaml-0.1)
pkg_check_modules(HEADROOM_IMAGES REQUIRED IMPORTED_TARGET OpenEXR libwebpdemux)
# Debian's pkg-config files for these two name no real folder.
find_library(HEADROOM_SQUISH squish REQUIRED)
find_library(HEADROOM_DRACO draco REQUIRED)
# Not linked but loaded on first use, by the name of the version whose header we compile against.
pkg_check_modules(HEADROOM_AVIF REQUIRED libavif)
file(REAL_PATH ${pkgcfg_lib_HEADROOM_AVIF_avif} avif_file)
string(REGEX REPLACE ".*\\.so\\.([0-9]+).*" "\\1" avif_abi ${avif_file})
set(HEADROOM_AVIF_ABI ${avif_abi} PARENT_SCOPE)
set_source_files_properties(import/images/avif.c PROPERTIES INCLUDE_DIRECTORIES "${HEADROOM_AVIF_INCLUDE_DIRS}"
                            COMPILE_DEFINITIONS HEADROOM_AVIF_LIBRARY="libavif.so.${avif_abi}")
pkg_check_modules(HEADROOM_STB REQUIRED stb) # only its headers, which are compiled in
if(HEADROOM_SANITIZE) # its JPEG writer shifts bits into the sign, which GCC and Clang both define
    set_source_files_properties(content/stb_tools.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift-base)
endif()

function(embed_folder folder table output)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -D "FILES=${files}" -D ROOT=${folder} -D TABLE=${table} -D OUTPUT=${output}
                -P ${CMAKE_CURRENT_SOURCE_DIR}/gpu/embed_shaders.cmake
        DEPENDS ${files} gpu/embed_shaders.cmake
        VERBATIM)
endfunction()
embed_folder(${PROJECT_SOURCE_DIR}/shaders SHADER_FILES shader_files.c)
embed_folder(${CMAKE_CURRENT_SOURCE_DIR}/export/web PAGE_FILES page_files.c)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c *.cpp)
list(FILTER sources EXCLUDE REGEX "/engine/(app/|packaging/|import/decoder_main)")

file(GLOB_RECURSE stamped CONFIGURE_DEPENDS base/* content/* import/* include/* settings/* system/* ../shaders/interop/*)
add_custom_command(
    OUTPUT build_stamp.c
    COMMAND ${CMAKE_COMMAND} -D "FILES=${stamped}" -D OUTPUT=build_stamp.c
            -D "TOOLS=${PROJECT_VERSION} ${CMAKE_C_COMPILER_ID} ${CMAKE_SIZEOF_VOID_P} ${CMAKE_C_FLAGS}"
            -P ${CMAKE_CURRENT_SOURCE_DIR}/import/build_stamp.cmake
    DEPENDS ${stamped}
    VERBATIM)

add_library(headroom_objects OBJECT ${sources} build_stamp.c page_files.c shader_files.c)
set_target_properties(headroom_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden
                                                  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(headroom_objects PUBLIC . include ../shaders)
target_include_directories(headroom_objects SYSTEM PRIVATE ${HEADROOM_STB_INCLUDE_DIRS})
target_compile_definitions(headroom_objects PRIVATE HEADROOM_VERSION="${PROJECT_VERSION}")
target_link_libraries(headroom_objects PUBLIC PkgConfig::HEADROOM_NEEDS GLEW::GLEW OpenGL::GL Threads::Threads ${HEADROOM_EMBREE}
                                              meshoptimizer::meshoptimizer PkgConfig::HEADROOM_IMAGES ${HEADROOM_SQUISH}
                                              ${HEADROOM_DRACO} m ${CMAKE_DL_LIBS})

add_library(headroom SHARED)
add_library(headroom::headroom ALIAS headroom)
set_target_properties(headroom PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(headroom PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(headroom PRIVATE headroom_objects)
target_link_options(headroom PRIVATE LINKER:--as-needed)

# The program that decodes files for the library, which looks for it beside itself. Linked from an archive, it takes
# only the objects that it needs, and so starts without loading OpenGL.
add_library(headroom_archive STATIC)
target_link_libraries(headroom_archive PUBLIC headroom_objects)
add_executable(headroom_decoder import/decoder_main.c)
set_target_properties(headroom_decoder PROPERTIES OUTPUT_NAME headroom-decoder
                                                  RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:headroom>)
target_link_libraries(headroom_decoder PRIVATE headroom_archive)
target_link_options(headroom_decoder PRIVATE LINKER:--as-needed)
add_dependencies(headroom headroom_decoder)
