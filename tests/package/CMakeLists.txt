# A user's project. It fetches fractran if given a repository, and otherwise finds it installed.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(fractran GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(fractran)
else()
  find_package(fractran 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE fractran::compiler)
