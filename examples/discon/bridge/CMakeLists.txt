cmake_minimum_required(VERSION 3.15)
project(axflux_discon C)

find_package(axflux REQUIRED)

add_library(axflux_discon MODULE
  checkpoint.c coupling.c discon.c log.c machine.c report.c settings.c system.c)
target_compile_features(axflux_discon PRIVATE c_std_99)
target_link_libraries(axflux_discon PRIVATE axflux::axflux ${CMAKE_DL_LIBS} $<$<BOOL:${UNIX}>:m>)

# The bridge and axflux's library lie side by side, and can be moved together.
set_target_properties(axflux_discon PROPERTIES
  PREFIX ""
  C_VISIBILITY_PRESET hidden
  BUILD_WITH_INSTALL_RPATH TRUE
  INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
add_custom_command(TARGET axflux_discon POST_BUILD COMMAND
  ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:axflux::axflux> $<TARGET_FILE_DIR:axflux_discon>)
