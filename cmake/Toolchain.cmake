# How everything is compiled.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

if(LRCHECK_SANITIZE)
  string(REPLACE "-O2" "-Og -g1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  add_compile_options(-fsanitize=${LRCHECK_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${LRCHECK_SANITIZE})
endif()

add_library(lrcheck_warnings INTERFACE)
target_compile_options(lrcheck_warnings INTERFACE -Wall -Wextra -Wconversion
                       $<$<BOOL:${LRCHECK_WERROR}>:-Werror>
                       # GCC 12 warns of overlap in sound uses of std::string (its bug 105329).
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(LRCHECK_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC takes a source that a unity file includes for a header.
  target_compile_options(lrcheck_warnings INTERFACE -Wno-subobject-linkage)
endif()
