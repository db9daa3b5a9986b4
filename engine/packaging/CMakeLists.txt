# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/headroom)
set(data ${CMAKE_INSTALL_DATADIR}/headroom)
write_basic_package_version_file(headroom-config-version.cmake COMPATIBILITY SameMajorVersion)
file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(headroom.pc.in headroom.pc @ONLY)

install(TARGETS headroom EXPORT headroom)
install(TARGETS headroom_decoder DESTINATION ${CMAKE_INSTALL_LIBDIR}/headroom)
install(EXPORT headroom NAMESPACE headroom:: FILE headroom-config.cmake DESTINATION ${package})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/headroom-config-version.cmake DESTINATION ${package})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/headroom.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ../include/headroom.h TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/shaders/ephenation.glsl DESTINATION ${data})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenes DESTINATION ${data})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)

if(HEADROOM_APP)
    pkg_check_modules(HEADROOM_JSON REQUIRED IMPORTED_TARGET jansson)
    add_executable(headroom_describe describe.c manual.c schema.c settings_page.c ../app/console.c ../app/option_table.c
                                     ../app/system/streams.c ../app/system/text.c)
    target_include_directories(headroom_describe PRIVATE ..)
    target_link_libraries(headroom_describe PRIVATE headroom PkgConfig::HEADROOM_JSON m)
    foreach(name scene.schema.json headroom.1 headroom.bash)
        add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/${name} COMMAND headroom_describe ${PROJECT_BINARY_DIR}/${name}
                           DEPENDS headroom_describe headroom VERBATIM)
        list(APPEND described ${PROJECT_BINARY_DIR}/${name})
    endforeach()
    add_custom_target(described ALL DEPENDS ${described})
    add_custom_target(settings_page COMMAND headroom_describe ${PROJECT_SOURCE_DIR}/docs/settings.md VERBATIM)

    install(TARGETS headroom_command)
    install(FILES ${PROJECT_BINARY_DIR}/scene.schema.json DESTINATION ${data})
    install(FILES ${PROJECT_BINARY_DIR}/headroom.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${PROJECT_BINARY_DIR}/headroom.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            RENAME headroom)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Headroom project")
set(CPACK_PACKAGE_DESCRIPTION "A viewer, a command line and a library for calibrating each light on its own.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libegl-mesa0, libgl1-mesa-dri, libavif${HEADROOM_AVIF_ABI}")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter | fonts-dejavu-core, fonts-wqy-microhei | fonts-noto-cjk")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
