# Loading the shared C++ libraries takes longer than checking a grammar of a few hundred rules. So
# where all of them can be linked statically, they are; any one left shared would load libstdc++.
option(LRCHECK_QUICK_START "Link the C++ libraries into lrcheck, where that is possible" ON)
find_library(YAML_CPP_ARCHIVE libyaml-cpp.a)
find_library(PUGIXML_ARCHIVE libpugixml.a)

if(LRCHECK_QUICK_START AND NOT LRCHECK_SANITIZE AND NOT LRCHECK_LIBFUZZER
   AND CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_CXX_COMPILER_ID STREQUAL GNU
   AND YAML_CPP_ARCHIVE AND PUGIXML_ARCHIVE AND fmt_VERSION MATCHES "^9\\.")
  target_sources(lrcheck PRIVATE ${CMAKE_CURRENT_LIST_DIR}/fmt9.cpp)
  # These stand before the shared libraries on the link line, which are then not needed.
  target_link_options(lrcheck PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed
                      "LINKER:--whole-archive,${YAML_CPP_ARCHIVE},${PUGIXML_ARCHIVE},--no-whole-archive")
endif()
