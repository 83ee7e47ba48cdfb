#include "widgets/tools/colour/eyedropper_tool.h"

#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "core/operations/shaping/combining.h"
#include "widgets/theme/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPainter>

namespace tawami {

namespace {

/// On the white page.
QColor shownColour(const Document& document, const Pointer& pointer) {
    // Much smaller than a screen pixel, so that an edge gives one side's colour and not a mix.
    constexpr double kFineness = 16;
    QImage pixel(1, 1, QImage::Format_ARGB32_Premultiplied);
    pixel.fill(Qt::white);
    QPainter painter(&pixel);
    paintDocument(painter, document,
                  Affine::scaling(kFineness / pointer.pixel) *
                      Affine::translation(-pointer.position),
                  {{}, {1, 1}});
    painter.end();
    return pixel.pixelColor(0, 0);
}

} // namespace

CommandInfo EyedropperTool::info() const {
    return {"eyedropper-tool", tr("E&yedropper"),
            tr("Click a colour to fill the selection with it, as with a colour picker"),
            "F7; Shift+I"};
}

Gesture EyedropperTool::gestureAt(const Pointer& pointer) {
    const QColor colour = shownColour(editor().document(), pointer);
    const bool hasTarget = !editor().selected().editable.empty();
    return {.hint = hasTarget ? info().tip + tr(" · Shift sets its stroke")
                              : tr("Nothing is selected, so a click copies the colour's hex code"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [colour](Overlay& overlay, const Pointer& now) {
                    overlay.mark(now.position + overlay.pixel() * Vec2{24, -4},
                                 Overlay::Mark::Circle, 22, Qt::darkGray, colour);
                    overlay.label(now.position, colour.name());
                },
            .click =
                [this, colour, hasTarget, isStroke = pointer.holds(Qt::ShiftModifier)] {
                    if (!hasTarget) {
                        QGuiApplication::clipboard()->setText(colour.name());
                        emit editor().remarked(tr("Copied %1").arg(colour.name()));
                    }
                    editor().apply(tr("Pick Colour"),
                                   withObjectsEdited(editor().document(),
                                                     editor().selected().editable,
                                                     [&](Object& object) {
                                                         (isStroke || isOpenLine({0, object})
                                                              ? object.style.stroke.paint
                                                              : object.style.fill) = fromQt(colour);
                                                     }));
                }};
}

} // namespace tawami
