#pragma once

#include "core/operations/structure/parts.h"

namespace tawami {

/// A document after a change of its structure, and what is then best selected.
struct Restructured {
    Document document;
    Parts parts;
};

/// Puts the parts into a new group, in the place of the frontmost.
Restructured grouped(Document document, const Parts& parts, Group group = {});

/// Replaces the outermost groups among the parts by their members, each of which takes over the
/// group's opacity and effects.
Restructured ungrouped(Document document, const Parts& parts);

/// Whether that may change the picture, as it does where the members of a translucent group
/// overlap.
bool ungroupingMayShow(const Document& document, const Parts& parts);

/// The area that the visible members fill.
Clip clipOf(const Members& members);

/// Makes the outline of the frontmost of the parts the clip of a group of the others. Nothing
/// changes unless there are two or more.
Restructured clippedByFrontmost(Document document, const Parts& parts);

/// Turns the clips and masks of the outermost parts into objects, just in front of them.
Restructured withClipsReleased(Document document, const Parts& parts);

/// The opacity and the effects of an object or a group.
std::pair<double, Effects> looksOf(const Document& document, ObjectId id);

/// Changes those of the outermost parts.
Document withLooksEdited(Document document, const Parts& parts,
                         const std::function<void(double& opacity, Effects& effects)>& edit);

} // namespace tawami
