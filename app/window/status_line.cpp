#include "app/window/status_line.h"

#include "core/io/keywords.h"
#include "core/io/qt_types.h"
#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QMenu>

namespace tawami {

StatusLine::StatusLine(Editor& editor, Canvas& canvas, const Commands& commands)
    : m_editor(editor) {
    // As tall as a Cancel button, so that the canvas does not move when one comes.
    setFixedHeight(fieldHeight(fontMetrics()) + kFieldGap);
    setSizeGripEnabled(false);
    setContentsMargins(0, 0, kFieldGap, 0);
    auto* hint = new QLabel;
    hint->setObjectName("hint");
    hint->setIndent(6);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    addWidget(hint, 1);
    connect(&canvas.tools(), &ToolDriver::changed, this, [hint, &canvas] {
        hint->setText(canvas.isVisible() ? canvas.tools().gesture().hint : QString());
    });

    constexpr int kRemarkMilliseconds = 8000;
    connect(&editor, &Editor::remarked, this,
            [this](const QString& text) { showMessage(text, kRemarkMilliseconds); });
    // A remark on one step would mislead after it is undone.
    connect(&editor, &Editor::documentChanged, this, [this, &editor] {
        if (editor.history().redoName())
            clearMessage();
    });

    auto* position = new Note;
    position->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    position->setFixedSize(fontMetrics().horizontalAdvance("-0000.00, -0000.00 mm"),
                           fontMetrics().height());
    addPermanentWidget(position);
    connect(&canvas, &Canvas::pointerMoved, this, [position, &canvas, &editor](QPointF point) {
        const Units& units = editor.document().units();
        const Vec2 at = units.measure(fromQt(point), units.unit);
        // Fine enough to tell one screen pixel from the next.
        const int decimals =
            std::clamp(static_cast<int>(std::ceil(
                           std::log10(canvas.camera().zoom() * units.pixelsIn(units.unit).x))),
                       1, 3);
        position->setText(QString("%1, %2 %3")
                              .arg(at.x, 0, 'f', decimals)
                              .arg(at.y, 0, 'f', decimals)
                              .arg(keyword(units.unit)));
    });

    auto* zoom = new QToolButton;
    nameWidget(*zoom, tr("Zoom"), tr("The zoom; Ctrl+wheel changes it at the pointer"));
    zoom->setAutoRaise(true);
    zoom->setPopupMode(QToolButton::InstantPopup);
    zoom->setMenu(new QMenu(zoom));
    zoom->setText("100%");
    zoom->setMinimumWidth(fontMetrics().horizontalAdvance("000000000"));
    commands.fill(*zoom->menu(),
                  {"zoom-in", "zoom-out", "zoom-actual", "zoom-fit", "zoom-selection"});
    addPermanentWidget(zoom);
    connect(&canvas, &Canvas::zoomChanged, this, [zoom](double factor) {
        const double percent = 100 * factor;
        zoom->setText(
            (percent < 10 ? QString::number(percent, 'g', 2) : QString::number(percent, 'f', 0)) +
            '%');
    });
}

void StatusLine::watch(Job& job, const std::function<void()>& cancelled) {
    auto* bar = new JobBar(job, cancelled);
    insertPermanentWidget(1, bar);
    bar->hide();
    connect(&job, &Job::failed, &m_editor, &Editor::noticed);
}

} // namespace tawami
