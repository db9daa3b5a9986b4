// The panoramas, sprites and volumes' models that travel in an export's extras, since glTF has no place for them.
#pragma once

#include "content/assets.h"

typedef struct {
    const Assets *assets;
    Node *uris; // a list of data URIs
    Index by_name;
} Attachments;

// Adds an asset unless it is there. Returns "#image/N" or "#mesh/N", for the caller to free.
char *attachments_add(Attachments *attachments, AssetKind kind, const char *name);
