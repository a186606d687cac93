# A relocatable prefix: every path in it is relative to the file that holds it.

include(CMakePackageConfigHelpers)
set(syzkit_config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/syzkit")

install(TARGETS syzkit EXPORT syzkit-targets)
install(EXPORT syzkit-targets NAMESPACE syzkit:: DESTINATION "${syzkit_config_dir}")
install(FILES "${syzkit_archive}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE-MIT LICENSE-APACHE TYPE DOC)
if(SYZKIT_BUILD_PROGRAM)
  install(PROGRAMS "${syzkit_program}" TYPE BIN)
endif()

configure_package_config_file(cmake/syzkit-config.cmake.in syzkit-config.cmake
  INSTALL_DESTINATION "${syzkit_config_dir}" PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(syzkit-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/syzkit-config.cmake" "${PROJECT_BINARY_DIR}/syzkit-config-version.cmake"
  DESTINATION "${syzkit_config_dir}")

file(RELATIVE_PATH syzkit_pc_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN syzkit_native_libraries " -l" syzkit_pc_private)
configure_file(cmake/syzkit.pc.in syzkit.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/syzkit.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
