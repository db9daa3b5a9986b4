# Writes TABLE, an array of ShaderFile, into OUTPUT, from the list FILES, named by their paths below ROOT.
set(table "")
foreach(path IN LISTS FILES)
    file(RELATIVE_PATH name "${ROOT}" "${path}")
    file(READ "${path}" digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
    string(APPEND table "    {\"${name}\", (const unsigned char[]){${bytes}0}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"gpu/shader_source.h\"\n\nconst ShaderFile ${TABLE}[] = {\n${table}    {0}};\n")
