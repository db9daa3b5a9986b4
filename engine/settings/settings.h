// The one table that describes every setting. The reader, the saver, paths, the public API and through it the panel,
// the JSON Schema and the reference page all derive from it.
#pragma once

#include "settings/section.h"

extern const Section SCENE_SECTION;
extern const Section CAMERA_SECTION;
extern const Section RENDER_SECTION;
extern const Section CALIBRATION_SECTION;
extern const Section BACKGROUND_SECTION;
extern const Section AMBIENT_SECTION;
extern const Section ORBIT_SECTION;
extern const Section SUN_SECTION;
extern const Section LAMP_SECTION;
extern const Section MATERIAL_SECTION;

#define MATERIAL_GIVES(material, field) section_gives(&MATERIAL_SECTION, material, offsetof(MaterialSettings, field))
