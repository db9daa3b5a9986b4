// Models and images on their way from the child process to the parent. Each function both sends and receives.
#pragma once

#include "content/model.h"
#include "import/images/decode.h"

void serialize_decoding(Channel *channel, Decoding *decoding); // its image or its problem
void serialize_model(Channel *channel, Model *model);
