# A separate project that gets syzkit in one of three ways. The tests copy it out of the checkout.
cmake_minimum_required(VERSION 3.22)
project(consumer C)

if(FROM_FOLDER)
  add_subdirectory("${FROM_FOLDER}" syzkit)
elseif(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(syzkit GIT_REPOSITORY "${FROM_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(syzkit)
else()
  find_package(syzkit 0.1 REQUIRED)
endif()

foreach(kind syzkit static)
  add_executable(with_${kind} main.c)
  target_link_libraries(with_${kind} PRIVATE syzkit::${kind})
endforeach()
