// One setting's value, between its node, its field and plain numbers. Groups, lists and maps are section.h's job.
#pragma once

#include "settings/setting.h"

size_t value_size(const Setting *setting);
const char *value_type_name(const Setting *setting);

void value_reset(const Setting *setting, void *field);
bool value_read(const Diagnostics *diagnostics, const Setting *setting, Node *node, void *field);
void value_free(const Setting *setting, void *field);

Node *value_to_node(const Setting *setting, const void *field); // NULL for text that is not set

// Returns how many numbers the value has, and copies those that fit.
int value_to_numbers(const Setting *setting, const void *field, Space space, float *numbers, int capacity);
Node *value_node_from_numbers(const Setting *setting, const float *numbers, int count);

// Complains that the node is not `what`. Returns false.
bool expected(const Diagnostics *diagnostics, const Node *node, const char *what);
