# Writes OUTPUT, which defines BUILD_STAMP as a hash of TOOLS and of the content of FILES.
set(hashes "${TOOLS}")
foreach(path IN LISTS FILES)
    file(SHA1 "${path}" hash)
    string(APPEND hashes ${hash})
endforeach()
string(SHA1 stamp "${hashes}")
string(SUBSTRING ${stamp} 0 16 stamp)
file(WRITE "${OUTPUT}" "#include \"import/build_stamp.h\"\nconst uint64_t BUILD_STAMP = 0x${stamp}U;\n")
