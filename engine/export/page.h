// The text of the web page that shows an export in three.js. Its sources are in web/.
#pragma once

#include "base/text.h"

#define PAGE_MODULE_NAME "headroom.js"
#define PAGE_THREE_VERSION "0.187.0" // the one that the page is tested with

// index.html, which loads the .glb of this name from its own folder.
Text page_html(const char *model_name);

// headroom.js, with the shaders' own formulas in it.
Text page_module(void);
