ledemu_add_layer(traces ledemu_emulator ledemu_support)

# The page that --html writes becomes one string literal. Its modules are joined into one script,
# each after those that it imports, so their top-level names must differ.
block()
    set(page ${CMAKE_CURRENT_SOURCE_DIR}/pictures/page)
    set(script "")
    foreach(module IN ITEMS dom format run view lamps plot listing controls player main)
        file(READ ${page}/${module}.js text)
        string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
        string(REPLACE "\nexport " "\n" text "${text}")
        string(APPEND script "${text}\n")
    endforeach()
    file(READ ${page}/page.css style)
    file(READ ${page}/page.html html)
    string(REPLACE "<link rel=\"stylesheet\" href=\"page.css\">" "<style>\n${style}</style>"
        html "${html}")
    string(REPLACE " src=\"main.js\">" ">\n${script}" html "${html}")
    file(CONFIGURE OUTPUT embedded/page_template.inc CONTENT "R\"page(@html@)page\"\n" @ONLY)

    file(GLOB files ${page}/*)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
endblock()
target_include_directories(ledemu_traces PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
