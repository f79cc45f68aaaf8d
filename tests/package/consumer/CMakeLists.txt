# Somebody else's project, in plain C. It fetches ledemu if it is given a URL.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES C)

if(URL)
    include(FetchContent)
    FetchContent_Declare(ledemu GIT_REPOSITORY ${URL} GIT_TAG main)
    FetchContent_MakeAvailable(ledemu)
else()
    find_package(ledemu 0.1 REQUIRED)
    get_target_property(command ledemu::command LOCATION)
    execute_process(COMMAND ${command} --version COMMAND_ERROR_IS_FATAL ANY)
endif()

add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE ledemu::ledemu)
enable_testing()
add_test(NAME consumer COMMAND consumer)
