# lrcheck_unite(TARGET) compiles the sources of each of its folders as one file. Most of a build goes
# into the standard library's templates, which this instantiates once a folder. The price is that
# names in anonymous namespaces must differ within a folder.
function(lrcheck_unite target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LRCHECK_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# lrcheck_layer(NAME LIBRARY...) makes the library lrcheck_NAME from src/NAME/.
function(lrcheck_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  add_library(lrcheck_${name} STATIC ${sources})
  lrcheck_unite(lrcheck_${name})
  target_include_directories(lrcheck_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(lrcheck_${name} PUBLIC ${ARGN} PRIVATE lrcheck_warnings)
  set_target_properties(lrcheck_${name} PROPERTIES ARCHIVE_OUTPUT_DIRECTORY lib)
endfunction()

# lrcheck_embed(TARGET FOLDER...) builds the folders' files into TARGET, for support/resources.hpp.
function(lrcheck_embed target)
  set(entries "")
  foreach(folder IN LISTS ARGN)
    file(GLOB paths CONFIGURE_DEPENDS LIST_DIRECTORIES false RELATIVE ${PROJECT_SOURCE_DIR}
         ${PROJECT_SOURCE_DIR}/${folder}/*)
    foreach(path IN LISTS paths)
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
      file(READ ${PROJECT_SOURCE_DIR}/${path} content)
      string(APPEND entries "  if (path == \"${path}\") return R\"lrcheck(${content})lrcheck\";\n")
    endforeach()
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/cmake/resources.cpp.in generated/resources.cpp @ONLY)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated/resources.cpp)
endfunction()
