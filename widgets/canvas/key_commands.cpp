#include "widgets/canvas/key_commands.h"

#include "widgets/editor/edit_commands.h"

#include <QKeyEvent>

namespace tawami {

namespace {

std::optional<Vec2> arrowDirection(int key) {
    switch (key) {
    case Qt::Key_Left:
        return Vec2{-1, 0};
    case Qt::Key_Right:
        return Vec2{1, 0};
    case Qt::Key_Up:
        return Vec2{0, -1};
    case Qt::Key_Down:
        return Vec2{0, 1};
    default:
        return std::nullopt;
    }
}

} // namespace

std::function<void()> keyCommand(const QKeyEvent& key, Editor& editor, ToolDriver& tools,
                                 const Camera& camera) {
    const bool isEscape = key.key() == Qt::Key_Escape;
    if (tools.gesture().adjust &&
        (key.key() == Qt::Key_BracketLeft || key.key() == Qt::Key_BracketRight) &&
        key.modifiers() != Qt::ControlModifier &&
        key.modifiers() != (Qt::ControlModifier | Qt::ShiftModifier))
        return [&tools, steps = key.key() == Qt::Key_BracketLeft ? -1 : 1] { tools.adjust(steps); };
    if (tools.isPressed())
        return isEscape ? [&tools] { tools.cancel(); } : std::function<void()>();
    if (auto command = tools.tool() ? tools.tool()->commandFor(key) : nullptr)
        return command;
    if (isEscape) {
        // One step out: from nodes to their objects, from a group's members to the group, and then
        // to nothing.
        return [&editor] {
            const Selection& selection = editor.selection();
            const GroupEntry* scope = editor.document().findGroup(editor.selected().scope);
            if (!selection.nodes.empty())
                editor.select({selection.objects, {}, selection.groups});
            else
                editor.select(scope && !(*scope)->isLayer ? Selection{.groups = {scope->id}}
                                                          : Selection{});
        };
    }

    const auto direction = arrowDirection(key.key());
    // The drawing is out of sight, so a slip must not change it.
    if (tools.tool() && tools.tool()->ownPage() && (direction || isDeleteKey(key)))
        return [] {};
    if (!direction)
        return {};
    const double unit = key.modifiers().testFlag(Qt::AltModifier) ? 1 / camera.zoom() : 1;
    const Vec2 move = (key.modifiers().testFlag(Qt::ShiftModifier) ? 10 * unit : unit) * *direction;
    const auto step = key.isAutoRepeat() ? Editor::Step::Continued : Editor::Step::New;
    return [&editor, move, step] { moveSelection(editor, tr("Nudge"), move, step); };
}

} // namespace tawami
