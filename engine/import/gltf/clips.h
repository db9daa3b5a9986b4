// Reads a glTF file's animations as clips, in the file's order.
#pragma once

#include "import/gltf/nodes.h"

// A damaged one is noted as lost, and the model opens without its motion.
void gltf_read_clips(Gltf *gltf, const Hierarchy *hierarchy);
