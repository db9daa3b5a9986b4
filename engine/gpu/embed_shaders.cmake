# Writes the table SHADER_FILES of program.h into OUTPUT, from the list FILES.
set(table "")
foreach(path IN LISTS FILES)
    get_filename_component(name "${path}" NAME)
    file(READ "${path}" digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
    string(APPEND table "    {\"${name}\", (const unsigned char[]){${bytes}0}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"gpu/program.h\"\n\nconst ShaderFile SHADER_FILES[] = {\n${table}    {0}};\n")
