cmake_minimum_required(VERSION 3.18)
project(replique LANGUAGES CXX)

option(REPLIQUE_OPENMP "On Linux, use OpenMP where the compiler has it" ON)
set(REPLIQUE_OPENMP_LIBRARY "" CACHE FILEPATH "A private OpenMP runtime, in place of the compiler's")
set(REPLIQUE_OPENMP_INCLUDE "" CACHE PATH "The folder of its omp.h, if the compiler has none")
set(REPLIQUE_NODE_INCLUDE "" CACHE STRING "Node-API's header folders, to build the addon without cmake-js")
option(REPLIQUE_TESTS "Build the core's tests" OFF)
option(REPLIQUE_BENCH "Build the core's benchmark programs" OFF)
option(REPLIQUE_FUZZ "Build the libFuzzer targets (clang only)" OFF)
set(REPLIQUE_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(MSVC)
  message(FATAL_ERROR "The kernels use the vector extensions of GCC and Clang: use MinGW-w64")
endif()

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -fno-math-errno)

if(MINGW)
  # Windows has none of GCC's run-time libraries.
  add_link_options(-static)
endif()
if(REPLIQUE_SANITIZE)
  add_compile_options(-fsanitize=${REPLIQUE_SANITIZE} -fno-sanitize-recover=all -g1 -O1)
  add_link_options(-fsanitize=${REPLIQUE_SANITIZE})
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS native/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/native/binding/")

# A kernel file is named after its instruction set, and only that file gets the set's flags.
set(flags_avx2 -mavx2 -mfma -mbmi -mbmi2 -mpopcnt)
set(flags_avx512 ${flags_avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^(18|19|20)\\.")
    # These split the 512-bit registers off as a feature of their own, which Zig does not imply.
    list(APPEND flags_avx512 -mevex512)
  endif()
  list(FILTER core_sources EXCLUDE REGEX "/neon\\.cpp$")
  foreach(isa avx2 avx512)
    set(isa_sources ${core_sources})
    list(FILTER isa_sources INCLUDE REGEX "/${isa}\\.cpp$")
    if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
      # GCC cannot align the Windows stack past 16 bytes, yet spills vectors with aligned moves.
      list(APPEND flags_${isa} -Wa,-muse-unaligned-vector-move)
    endif()
    set_source_files_properties(${isa_sources} PROPERTIES COMPILE_OPTIONS "${flags_${isa}}")
  endforeach()
  set_property(SOURCE native/kernels/bytes/avx512.cpp APPEND PROPERTY COMPILE_OPTIONS
    -mavx512vbmi -mavx512vnni)
  set_property(SOURCE native/kernels/vectors/avx512.cpp APPEND PROPERTY COMPILE_OPTIONS -mavx512vnni)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  list(FILTER core_sources EXCLUDE REGEX "/avx(2|512)\\.cpp$")
else()
  list(FILTER core_sources EXCLUDE REGEX "/(avx2|avx512|neon)\\.cpp$")
endif()

# Fused products would round the prices differently on each instruction set.
file(GLOB price_kernels native/kernels/prices/*.cpp)
set_property(SOURCE ${price_kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=off)

# Nor would a distance at the very end of a range come out as it does in JavaScript.
set_property(SOURCE native/graph/pairs/vector_metric.cpp APPEND PROPERTY COMPILE_OPTIONS
  -ffp-contract=off)

if(REPLIQUE_FUZZ)
  # The readers are then a target of their own, below.
  file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS native/formats/*.cpp)
  list(REMOVE_ITEM core_sources ${reader_sources})
endif()
add_library(replique_core STATIC ${core_sources})
target_include_directories(replique_core PUBLIC native)
find_package(Threads REQUIRED)
target_link_libraries(replique_core PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
if(REPLIQUE_OPENMP AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  if(REPLIQUE_OPENMP_LIBRARY)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
      set(openmp_flags -fopenmp)
    else()
      # Said to the compiler proper, or its driver would look for a runtime of its own.
      set(openmp_flags -Xclang -fopenmp)
    endif()
    set_source_files_properties(native/base/team.cpp PROPERTIES
      COMPILE_OPTIONS "${openmp_flags}" INCLUDE_DIRECTORIES "${REPLIQUE_OPENMP_INCLUDE}")
    target_link_libraries(replique_core PRIVATE ${REPLIQUE_OPENMP_LIBRARY})
  else()
    find_package(OpenMP)
    if(OpenMP_CXX_FOUND)
      target_link_libraries(replique_core PRIVATE OpenMP::OpenMP_CXX)
    endif()
  endif()
endif()

# Parsing these takes most of a file's compile time, so they are parsed once for each target.
set(common_headers <algorithm> <array> <atomic> <chrono> <cmath> <functional> <memory> <mutex>
  <numeric> <optional> <span> <stdexcept> <string> <vector>)
target_precompile_headers(replique_core PRIVATE ${common_headers})

if(CMAKE_JS_VERSION)
  set(REPLIQUE_NODE_INCLUDE ${CMAKE_JS_INC})
endif()
if(REPLIQUE_NODE_INCLUDE)
  file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS native/binding/*.cpp)
  # On macOS a MODULE is a bundle, which Zig cannot link. Node opens a library just as well.
  add_library(replique SHARED ${binding_sources})
  # The empty expression keeps a generator from adding a folder for the configuration.
  set(addon_folder "${CMAKE_BINARY_DIR}/Release$<0:>")
  set_target_properties(replique PROPERTIES PREFIX "" SUFFIX ".node" NO_SONAME ON
    LIBRARY_OUTPUT_DIRECTORY ${addon_folder} RUNTIME_OUTPUT_DIRECTORY ${addon_folder})
  target_include_directories(replique SYSTEM PRIVATE ${REPLIQUE_NODE_INCLUDE})
  target_compile_definitions(replique PRIVATE
    NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_precompile_headers(replique PRIVATE ${common_headers} <napi.h>)
  target_link_libraries(replique PRIVATE replique_core)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # A C++ library or an OpenMP runtime that is linked in must not meet the host's.
    target_link_options(replique PRIVATE
      "-Wl,--version-script=${PROJECT_SOURCE_DIR}/native/binding/exports.map")
    # A private libgomp lies beside it.
    if(REPLIQUE_OPENMP_LIBRARY MATCHES "\\.so")
      set_target_properties(replique PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN")
    endif()
  elseif(APPLE)
    target_link_options(replique PRIVATE "-Wl,-undefined,dynamic_lookup")
  elseif(MINGW)
    # A DLL must name the module of each import: here node.exe.
    find_file(node_api_def node_api.def PATHS ${REPLIQUE_NODE_INCLUDE} PATH_SUFFIXES ../def
      NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    add_custom_command(OUTPUT libnode.a DEPENDS ${node_api_def} VERBATIM
      COMMAND ${CMAKE_DLLTOOL} -m i386:x86-64 -d ${node_api_def} -l libnode.a)
    add_custom_target(node_imports DEPENDS libnode.a)
    add_dependencies(replique node_imports)
    target_link_libraries(replique PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/libnode.a)
  endif()
endif()

if(REPLIQUE_TESTS)
  file(GLOB test_sources CONFIGURE_DEPENDS test/native/*.cpp)
  add_executable(core-tests ${test_sources})
  target_precompile_headers(core-tests PRIVATE ${common_headers})
  target_link_libraries(core-tests PRIVATE replique_core)
endif()

if(REPLIQUE_BENCH)
  file(GLOB bench_sources CONFIGURE_DEPENDS bench/native/*.cpp)
  foreach(source ${bench_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(bench-${name} ${source})
    target_link_libraries(bench-${name} PRIVATE replique_core)
    if(name MATCHES "^blas_")
      target_link_libraries(bench-${name} PRIVATE openblas)
    endif()
  endforeach()
endif()

if(REPLIQUE_FUZZ)
  # Only the readers' coverage guides the fuzzer, which leaves the solvers quick enough to test.
  add_library(readers OBJECT ${reader_sources})
  target_include_directories(readers PRIVATE native)
  target_compile_options(readers PRIVATE -fsanitize=fuzzer-no-link)
  target_precompile_headers(readers PRIVATE ${common_headers} <charconv> <filesystem>)
  target_sources(replique_core PRIVATE $<TARGET_OBJECTS:readers>)
  file(GLOB fuzz_sources CONFIGURE_DEPENDS test/fuzz/*.cpp)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz-${name} ${source})
    target_link_libraries(fuzz-${name} PRIVATE replique_core)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()

# A file with flags of its own cannot share the precompiled headers.
foreach(source ${core_sources})
  get_source_file_property(own_flags ${source} COMPILE_OPTIONS)
  if(own_flags)
    set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  endif()
endforeach()
