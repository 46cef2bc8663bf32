# find_package(lrcheck) gives the program lrcheck::lrcheck, and:
#
#   lrcheck_add_suite(<path>... [NAME <test>] [ARGS <argument>...])
#
# This adds a CTest test that runs suites, or folders of them. Paths are relative to the current
# source folder. A first word that is no path names the test, as NAME does; the default is
# lrcheck.<the first path's stem>. The reports are <test>.junit.xml and <test>.html in the current
# build folder.
include(${CMAKE_CURRENT_LIST_DIR}/lrcheckTargets.cmake)

function(lrcheck_add_suite)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME" "ARGS")
  set(paths "")
  list(LENGTH arg_UNPARSED_ARGUMENTS count)
  foreach(word IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(path "${word}" ABSOLUTE)
    if(count GREATER 1 AND NOT paths AND NOT arg_NAME AND NOT EXISTS "${path}")
      set(arg_NAME "${word}")
    else()
      list(APPEND paths "${path}")
    endif()
  endforeach()
  if(NOT paths)
    message(FATAL_ERROR "lrcheck_add_suite needs a suite, or a folder of suites")
  endif()
  if(NOT arg_NAME)
    list(GET paths 0 first)
    get_filename_component(stem "${first}" NAME_WE)
    set(arg_NAME "lrcheck.${stem}")
  endif()
  add_test(NAME "${arg_NAME}"
           COMMAND lrcheck::lrcheck run ${paths} --junit "${arg_NAME}.junit.xml"
                   --html "${arg_NAME}.html" ${arg_ARGS})
endfunction()
