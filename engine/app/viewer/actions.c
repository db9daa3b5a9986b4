#include "app/viewer/actions.h"

#include "app/edit/adding.h"
#include "app/edit/commands.h"
#include "app/handles/handles.h"
#include "app/panel/add_menu.h"
#include "app/viewer/files.h"
#include "app/viewer/picture.h"
#include "app/viewer/undo.h"

void perform(Viewer *viewer, Action action) {
    Comparison *comparison = &viewer->comparison;
    Document *document = &viewer->document;
    switch (action) {
    case ACTION_NONE: break;
    case ACTION_FRAME: frame_selection(viewer); break;
    case ACTION_FLIP: comparison->is_flipped = !comparison->is_flipped; break;
    case ACTION_WIPE: comparison->showing = comparison->showing == SHOW_WIPE ? SHOW_ONE : SHOW_WIPE; break;
    case ACTION_PLAY: viewer->is_playing = !viewer->is_playing; break;
    case ACTION_PANEL: viewer->shows_panel = !viewer->shows_panel; break;
    case ACTION_MARKERS: viewer->shows_markers = !viewer->shows_markers; break;
    case ACTION_MOVE_TOOL:
    case ACTION_TURN_TOOL:
    case ACTION_SCALE_TOOL:
    case ACTION_SNAP:
    case ACTION_SPOT:
    case ACTION_AIM: handles_perform(viewer, action); break;
    case ACTION_HELP: show_dialog(viewer, DIALOG_HELP); break;
    case ACTION_SCREENSHOT: picture_save(viewer); break;
    case ACTION_UNDO:
    case ACTION_REDO: undo_or_redo(viewer, action == ACTION_UNDO); break;
    case ACTION_ADD_LAMP: add_lamp_at_pointer(viewer); break;
    case ACTION_ADD_MENU: add_menu_toggle(viewer); break;
    case ACTION_ADD_PRESET: add_preset(viewer, viewer->editor.chosen); break;
    case ACTION_DUPLICATE: duplicate_selection(viewer); break;
    case ACTION_DELETE: delete_selection(viewer); break;
    case ACTION_ESCAPE: editor_escape(viewer); break;
    case ACTION_CANCEL_DRAG: edit_cancel_drag(document); break;
    case ACTION_FAIR:
        picture_describe(viewer, 1);
        comparison_make_fair(comparison, document, viewer->context.renderer, viewer->frame);
        break;
    case ACTION_MATCH:
        picture_describe(viewer, 1);
        hr_scene_begin_step(document->scene);
        meter_match(&viewer->meter, document, viewer->context.renderer, viewer->frame, &viewer->mixer);
        break;
    default: files_perform(viewer, action);
    }
}
