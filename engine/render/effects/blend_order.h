// One far-to-near order for all that blends: the triangles of see-through meshes, and particles.
#pragma once

#include "render/common/pass.h"

typedef enum { PIECE_TRIANGLE, PIECE_PARTICLE, PIECE_WHOLE_MESH } PieceKind;

// A part of the picture, from -1 to 1 each way.
typedef struct {
    float left, bottom, right, top;
} Extent;

typedef struct {
    vec3s corners[3]; // relative to the eye; a whole mesh has none
    Extent extent;
    float depth;
    PieceKind kind;
    uint32_t source; // pieces of one source can share a draw call
    uint32_t item;   // which of its source's pieces it is
} Piece;

typedef ARRAY(Piece) Pieces;
typedef ARRAY(uint32_t) Indices;

// Works out the extent and the depth from the corners, and adds the piece if it is in view.
void pieces_add(Pieces *pieces, const View *view, Piece piece);

// The pieces' indices, far to near. Of two that lie in one plane, the lower source goes first.
Indices pieces_in_order(const Pieces *pieces);
