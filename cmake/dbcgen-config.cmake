# The CMake package of dbcgen. See docs/using/builds.md.
#
#   dbcgen_add_library(<target>
#     [DBC <file>...] [CONFIG <project file>] [TEMPLATE <group>] [ME <node>]
#     [OPTIONS <name>[=<value>]...] [ARGS <flag>...] [OUTPUT_DIRECTORY <folder>])

if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "dbcgen needs CMake 3.20 or later")
endif()

# Functions keep the policies in force where they are defined, whatever the calling project asks for.
cmake_policy(VERSION 3.20)

# The single executable says here where it lies, when it unpacks this package.
set(DBCGEN_EXECUTABLE "" CACHE FILEPATH "dbcgen as one executable, to run in place of Node.js")
if(NOT DBCGEN_EXECUTABLE AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/../executable.txt")
  file(READ "${CMAKE_CURRENT_LIST_DIR}/../executable.txt" _dbcgen_executable)
  set_property(CACHE DBCGEN_EXECUTABLE PROPERTY VALUE "${_dbcgen_executable}")
endif()

# The generator runs on the build machine, also in a cross build.
if(NOT DBCGEN_EXECUTABLE)
  find_program(DBCGEN_NODE NAMES node nodejs REQUIRED NO_CMAKE_FIND_ROOT_PATH DOC "The Node.js that runs dbcgen")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/dbcgen-arguments.cmake")

function(dbcgen_add_library target)
  # A CMake list cannot hold every text, so each argument keeps a variable of its own.
  set(words "")
  foreach(index RANGE ${ARGC})
    if(index GREATER 0 AND index LESS ARGC)
      set(word_${index} "${ARGV${index}}")
      list(APPEND words word_${index})
    endif()
  endforeach()
  _dbcgen_read_arguments("${target}" ${words})
  if(DBCGEN_EXECUTABLE)
    cmake_path(SET script "${DBCGEN_EXECUTABLE}")
    set(command "${script}")
  else()
    cmake_path(SET script NORMALIZE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../dist/gen.cjs")
    set(command "${DBCGEN_NODE}" "${script}")
  endif()
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/dbcgen/${target}.d")
  set(argument_file "${CMAKE_CURRENT_BINARY_DIR}/dbcgen/${target}.args")
  _dbcgen_write_if_changed("${argument_file}" "${flags}")

  list(APPEND command "@${argument_file}")
  _dbcgen_list_outputs(outputs "${target}" ${command} --depfile "${depfile}" --allow depfile)
  _dbcgen_read_inputs(inputs "${target}" "${depfile}")

  # CMake garbles these characters in a depfile. With them it is told all inputs, and asks again when one changes.
  if("${inputs};${outputs}" MATCHES "[][=%*?$#&'\"<>^`]|[^;][^;]:")
    set(dependencies ${inputs})
  else()
    list(APPEND command --depfile "${depfile}")
    set(dependencies DEPFILE "${depfile}")
    # Any input but a template may change which files there are, as a new frame does with one file for each.
    list(FILTER inputs EXCLUDE REGEX "\\.mustache$")
  endif()
  list(REMOVE_ITEM inputs "${argument_file}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})

  # dbcgen leaves an unchanged file alone. Ninja notices that; Make would find it stale on every build.
  set(touch "")
  if(NOT CMAKE_GENERATOR MATCHES "Ninja")
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs})
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${command}
    ${touch}
    DEPENDS "${script}" "${argument_file}" ${dependencies}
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

function(_dbcgen_write_if_changed file text)
  set(old "")
  if(EXISTS "${file}")
    file(READ "${file}" old)
  endif()
  if(NOT old STREQUAL text)
    file(WRITE "${file}" "${text}")
  endif()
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
  if(CMAKE_HOST_WIN32)
    string(REPLACE "\\" "/" listing "${listing}")
  endif()
  _dbcgen_paths_in(paths "${target}" "${listing}")
  set(${result} "${paths}" PARENT_SCOPE)
endfunction()

function(_dbcgen_read_inputs result target depfile)
  file(READ "${depfile}" rule)
  string(REGEX MATCH "\n  .*\n\n" lines "${rule}")
  string(REGEX REPLACE "( \\\\)?\n *" "\n" lines "${lines}")
  string(REGEX REPLACE "\\\\([ #:*?|])" "\\1" lines "${lines}")
  string(REPLACE "$$" "$" lines "${lines}")
  _dbcgen_paths_in(paths "${target}" "${lines}")
  set(${result} "${paths}" PARENT_SCOPE)
endfunction()

# Makes a list of absolute paths from one path on each line.
function(_dbcgen_paths_in result target lines)
  set(paths "")
  while(lines MATCHES "([^\n]+)(.*)")
    set(path "${CMAKE_MATCH_1}")
    set(lines "${CMAKE_MATCH_2}")
    cmake_path(ABSOLUTE_PATH path BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    _dbcgen_check_path("${target}" "${path}")
    list(APPEND paths "${path}")
  endwhile()
  set(${result} "${paths}" PARENT_SCOPE)
endfunction()
