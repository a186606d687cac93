find_package(PkgConfig REQUIRED)
pkg_check_modules(SINGULAR REQUIRED IMPORTED_TARGET Singular)

# Singular's own symbols come from the process that loads the module.
add_library(syzkit_singular MODULE module.cpp)
set_target_properties(syzkit_singular PROPERTIES PREFIX "" OUTPUT_NAME syzkit INSTALL_RPATH "$ORIGIN/..")
target_compile_features(syzkit_singular PRIVATE cxx_std_17)
target_include_directories(syzkit_singular SYSTEM PRIVATE ${SINGULAR_INCLUDE_DIRS})
target_compile_options(syzkit_singular PRIVATE ${SINGULAR_CFLAGS_OTHER} -fexceptions -Wall -Wextra -Werror)
target_link_libraries(syzkit_singular PRIVATE syzkit::syzkit)
install(TARGETS syzkit_singular DESTINATION "${CMAKE_INSTALL_LIBDIR}/singular")
