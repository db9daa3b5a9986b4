// Models and images on their way from the child process to the parent. Each function both sends and receives.
#pragma once

#include "content/model.h"
#include "import/isolate.h"

void wire_string(Channel *channel, char **string); // NULL is allowed
void wire_image(Channel *channel, Image *image);
void wire_model(Channel *channel, Model *model);
