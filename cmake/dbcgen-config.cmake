# The CMake package of dbcgen. See docs/builds.md.
#
#   dbcgen_add_library(<target>
#     [DBC <file>...] [CONFIG <project file>] [TEMPLATE <group>] [ME <node>]
#     [OPTIONS <name>[=<value>]...] [ARGS <flag>...] [OUTPUT_DIRECTORY <folder>])

if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "dbcgen needs CMake 3.20 or later")
endif()

# Functions keep the policies in force where they are defined, whatever the calling project asks for.
cmake_policy(VERSION 3.20)

# The generator runs on the build machine, also in a cross build.
find_program(DBCGEN_NODE NAMES node nodejs REQUIRED NO_CMAKE_FIND_ROOT_PATH DOC "The Node.js that runs dbcgen")

function(dbcgen_add_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CONFIG;TEMPLATE;ME;OUTPUT_DIRECTORY" "DBC;OPTIONS;ARGS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "dbcgen_add_library(${target}): unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT arg_DBC AND NOT arg_CONFIG)
    message(FATAL_ERROR "dbcgen_add_library(${target}): give DBC or CONFIG")
  endif()
  if(NOT DEFINED arg_TEMPLATE)
    set(arg_TEMPLATE c)
  endif()
  if(NOT DEFINED arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY "dbcgen/${target}")
  endif()
  cmake_path(ABSOLUTE_PATH arg_OUTPUT_DIRECTORY BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE
    OUTPUT_VARIABLE folder)
  cmake_path(SET script NORMALIZE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../dist/gen.cjs")
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/dbcgen/${target}.d")

  _dbcgen_flags(flags "${folder}")
  set(command "${DBCGEN_NODE}" "${script}" ${flags} --depfile "${depfile}")
  _dbcgen_list_outputs(outputs "${target}" ${command})
  _dbcgen_configure_on_change("${depfile}")

  # dbcgen leaves an unchanged file alone. Ninja notices that; Make would find it stale on every build.
  set(touch "")
  if(NOT CMAKE_GENERATOR MATCHES "Ninja")
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs})
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${command}
    ${touch}
    DEPENDS "${script}"
    DEPFILE "${depfile}"
    COMMENT "Generating ${target} with dbcgen"
    VERBATIM)

  if(outputs MATCHES "\\.(c|cc|cpp|cxx)(;|$)")
    add_library(${target} STATIC ${outputs})
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  else()
    add_library(${target} INTERFACE ${outputs})
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
  endif()
endfunction()

# The command line for the caller's arg_ variables. Paths are absolute, and so are those in the depfile.
function(_dbcgen_flags result folder)
  set(flags -I "${CMAKE_CURRENT_SOURCE_DIR}")
  if(DEFINED arg_CONFIG)
    cmake_path(ABSOLUTE_PATH arg_CONFIG NORMALIZE)
    list(APPEND flags --config "${arg_CONFIG}")
  endif()
  if(DEFINED arg_ME)
    list(APPEND flags -me "${arg_ME}")
  endif()
  list(APPEND flags ${arg_ARGS})
  foreach(dbc IN LISTS arg_DBC)
    cmake_path(ABSOLUTE_PATH dbc NORMALIZE)
    list(APPEND flags -dbc "${dbc}")
  endforeach()
  list(APPEND flags -o "${folder}" -t "${arg_TEMPLATE}")
  foreach(option IN LISTS arg_OPTIONS)
    if(option MATCHES "^([^=]+)=(.*)$")
      list(APPEND flags -op "${CMAKE_MATCH_1}" "--user-option-value=${CMAKE_MATCH_2}")
    else()
      list(APPEND flags -op "${option}")
    endif()
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

# Warnings are left for the build, which shows them whenever it generates.
function(_dbcgen_list_outputs result target)
  execute_process(
    COMMAND ${ARGN} --list-outputs
    WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
    RESULT_VARIABLE status
    OUTPUT_VARIABLE listing
    ERROR_VARIABLE log
    OUTPUT_STRIP_TRAILING_WHITESPACE
    ENCODING UTF-8)
  if(NOT status EQUAL 0)
    message(NOTICE "${log}")
    message(FATAL_ERROR "dbcgen_add_library(${target}): dbcgen failed; see above")
  elseif(listing STREQUAL "")
    message(FATAL_ERROR "dbcgen_add_library(${target}): the template writes no file")
  endif()
  string(REPLACE "\\" "/" listing "${listing}")
  string(REPLACE "\n" ";" listing "${listing}")
  set(${result} "${listing}" PARENT_SCOPE)
endfunction()

# Any input but a template may change which files there are, as a new frame does with one file for each.
function(_dbcgen_configure_on_change depfile)
  file(STRINGS "${depfile}" rules REGEX ":$" ENCODING UTF-8)
  list(FILTER rules EXCLUDE REGEX "\\.mustache:$")
  foreach(rule IN LISTS rules)
    string(REGEX REPLACE ":$" "" input "${rule}")
    string(REGEX REPLACE "\\\\([ #:])" "\\1" input "${input}")
    string(REPLACE "$$" "$" input "${input}")
    cmake_path(ABSOLUTE_PATH input BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${input}")
  endforeach()
endfunction()
