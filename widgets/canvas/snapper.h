#pragma once

#include "widgets/canvas/overlay.h"
#include "widgets/canvas/pointer.h"
#include "widgets/editor/editor.h"

namespace tawami {

/// Snaps what is dragged as the editor's switches say, and shows why. Ctrl suspends it.
class Snapper {
public:
    explicit Snapper(Editor& editor) : m_editor(editor) {}

    /// It fills in the query's reach and range.
    Vec2 shiftFor(SnapQuery query, const Pointer& pointer);
    Vec2 point(Vec2 point, const Pointer& pointer, const SnapFilter& accept = {});
    /// The same for the end of a line, which with Shift runs at a multiple of 15°.
    Vec2 lineEnd(Vec2 from, Vec2 end, const Pointer& pointer, const SnapFilter& accept = {});
    /// Without smart guides, for a drag that is meant to be free.
    Vec2 pointIfAsked(Vec2 point, const Pointer& pointer, const SnapFilter& accept = {});

    void forget() { m_last.reset(); }
    void paint(Overlay& overlay) const;

private:
    Editor& m_editor;
    std::optional<SmartSnap> m_last;
};

/// `move` turned to the nearest multiple of 15°.
Vec2 alongCompass(Vec2 move);

/// In the document's unit, with its name.
QString lengthText(const Editor& editor, double pixels);

void paintSnapLines(Overlay& overlay, const Editor& editor, std::span<const SnapLine> lines);

} // namespace tawami
