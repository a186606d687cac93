# Drives cargo, and makes the targets syzkit::syzkit (shared) and syzkit::static.
#
# Cargo gives a shared library no SONAME, so ours is linked here, from cargo's archive.

find_program(SYZKIT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)

set(syzkit_archive "${SYZKIT_CARGO_TARGET_DIR}/release/libsyzkit.a")
set(syzkit_program "${SYZKIT_CARGO_TARGET_DIR}/release/syzkit")
set(syzkit_native_libraries pthread m ${CMAKE_DL_LIBS})
if(NOT SYZKIT_BUILD_PROGRAM)
  set(syzkit_cargo_flags --lib --no-default-features)
endif()

add_custom_target(syzkit_cargo ALL
  COMMAND "${SYZKIT_CARGO}" build --release --locked --target-dir "${SYZKIT_CARGO_TARGET_DIR}" ${syzkit_cargo_flags}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS "${syzkit_archive}"
  USES_TERMINAL VERBATIM)

add_library(syzkit_static STATIC IMPORTED GLOBAL)
set_target_properties(syzkit_static PROPERTIES
  IMPORTED_LOCATION "${syzkit_archive}"
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include"
  INTERFACE_LINK_LIBRARIES "${syzkit_native_libraries}")
add_dependencies(syzkit_static syzkit_cargo)
add_library(syzkit::static ALIAS syzkit_static)

# The functions of the header are pulled out of the archive, and nothing else is exported.
set(syzkit_header "${PROJECT_SOURCE_DIR}/include/syzkit.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${syzkit_header}")
file(STRINGS "${syzkit_header}" syzkit_declarations REGEX "^[a-z].*[ *]syz_[a-z0-9_]+\\(")
string(REGEX MATCHALL "syz_[a-z0-9_]+\\(" syzkit_functions "${syzkit_declarations}")
list(TRANSFORM syzkit_functions REPLACE "\\(" "")

file(CONFIGURE OUTPUT shared.c CONTENT "#include <syzkit.h>\n")
add_library(syzkit SHARED "${PROJECT_BINARY_DIR}/shared.c")
add_library(syzkit::syzkit ALIAS syzkit)
target_link_libraries(syzkit PRIVATE syzkit_static)
target_include_directories(syzkit PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# The ABI only grows, so the SONAME stays.
set_target_properties(syzkit PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
if(APPLE)
  list(TRANSFORM syzkit_functions PREPEND "LINKER:-u,_")
  target_link_options(syzkit PRIVATE ${syzkit_functions} "LINKER:-exported_symbol,_syz_*" LINKER:-dead_strip)
else()
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: syz_*; local: *; };\n")
  list(TRANSFORM syzkit_functions PREPEND "LINKER:--undefined=")
  target_link_options(syzkit PRIVATE ${syzkit_functions}
    "LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map" LINKER:--gc-sections LINKER:--strip-debug
    # Thread-local destructors point into the library, so dlclose must not unmap it.
    LINKER:-z,nodelete)
endif()
