cmake_minimum_required(VERSION 3.20)
project(dash C)

find_package(dbcgen REQUIRED)
dbcgen_add_library(car DBC car.dbc ME Dash OPTIONS physical=float)

add_executable(dash main.c)
target_link_libraries(dash PRIVATE car)
