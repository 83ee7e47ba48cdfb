#include "widgets/canvas/guide_lines.h"

#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

#include <QApplication>
#include <QDialog>
#include <QDialogButtonBox>

namespace tawami {

namespace {

constexpr QColor kGuideColour{0x00, 0xa8, 0xc8};

void paintGuideLine(Overlay& overlay, const GuideLine& guide, const QColor& colour) {
    const Rect view = overlay.visibleArea();
    const Vec2 middle = guide.nearestTo(view.centre());
    if (const double reach = length(view.size()); distance(middle, view.centre()) < reach)
        overlay.line(middle - reach * guide.direction, middle + reach * guide.direction, colour);
}

/// The one that places it.
double Vec2::* coordinateOf(const GuideLine& guide) {
    return std::abs(guide.direction.x) > std::abs(guide.direction.y) ? &Vec2::y : &Vec2::x;
}

void askForGuidePlace(Editor& editor, std::size_t index) {
    std::vector guides(editor.document().guides().begin(), editor.document().guides().end());
    const auto axis = coordinateOf(guides[index]);
    QDialog dialog(QApplication::activeWindow());
    dialog.setWindowTitle(tr("Guide"));
    auto* place = new NumberField(tr("Guide position"), {}, {}, [&](double value, Editor::Step) {
        guides[index].point.*axis = value;
    });
    place->setCaption(axis == &Vec2::x ? tr("X") : tr("Y"));
    place->followUnitsOf(editor, axis);
    place->display(guides[index].point.*axis);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    layOutPanel(dialog, {place, buttons});
    place->setFocus();
    place->selectAll();
    if (dialog.exec() != QDialog::Accepted)
        return;
    Document document = editor.document();
    document.setGuides(guides);
    editor.apply(tr("Move Guide"), std::move(document));
}

} // namespace

void paintGuideLines(Overlay& overlay, const Document& document) {
    for (const GuideLine& guide : document.guides())
        paintGuideLine(overlay, guide, kGuideColour);
}

Document withGuideDragged(Document document, std::size_t index, Vec2 direction,
                          const Pointer& pointer, Snapper& snapper) {
    std::vector guides(document.guides().begin(), document.guides().end());
    const Vec2 at = pointer.position;
    guides.resize(std::max(guides.size(), index + 1));
    guides[index] = {
        at + snapper.shiftFor({.box = {at, at}, .points = {at}, .takesGuides = false}, pointer),
        direction};
    if (!pointer.isOnCanvas)
        guides.erase(guides.begin() + static_cast<std::ptrdiff_t>(index));
    document.setGuides(std::move(guides));
    return document;
}

std::optional<Gesture> guideLineGesture(Editor& editor, const Pointer& pointer, Snapper& snapper) {
    constexpr double kReach = 4;
    const std::span<const GuideLine> guides = editor.document().guides();
    const auto gapTo = [&](const GuideLine& guide) {
        return distance(guide.nearestTo(pointer.position), pointer.position);
    };
    const auto nearest = std::ranges::min_element(guides, {}, gapTo);
    if (nearest == guides.end() || gapTo(*nearest) > kReach * pointer.pixel)
        return std::nullopt;
    const auto index = static_cast<std::size_t>(nearest - guides.begin());
    const auto axis = coordinateOf(*nearest);
    const auto highlight = [&editor, index, axis, count = guides.size()](Overlay& overlay,
                                                                         const Pointer& now) {
        if (const std::span<const GuideLine> shown = editor.shown().guides();
            shown.size() == count) {
            paintGuideLine(overlay, shown[index], kAccentColour);
            overlay.label(now.position, lengthText(editor, shown[index].point.*axis));
        }
    };
    return Gesture{
        .hint = tr("Drag to move the guide, or back to the ruler to remove it · Double-click to "
                   "type its place"),
        .cursor = axis == &Vec2::x ? Qt::SplitHCursor : Qt::SplitVCursor,
        .highlight = highlight,
        .drag =
            [&editor, &snapper, index, direction = nearest->direction](const Pointer& now) {
                editor.preview(withGuideDragged(editor.document(), index, direction, now, snapper));
            },
        .stepName = tr("Move Guide"),
        .doubleClick = [&editor, index] { askForGuidePlace(editor, index); }};
}

} // namespace tawami
