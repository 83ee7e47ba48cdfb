#pragma once

#include "widgets/canvas/overlay.h"
#include "widgets/editor/editor.h"

namespace tawami {

/// Draws teeth on the outside of the selection's bends, as long as the bend is tight. A step in
/// their outline shows a join that the eye will catch.
void paintCombs(Overlay& overlay, const Editor& editor);

} // namespace tawami
