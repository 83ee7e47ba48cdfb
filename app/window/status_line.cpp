#include "app/window/status_line.h"

#include "widgets/panels/controls.h"

#include <QMenu>

namespace tawami {

StatusLine::StatusLine(Canvas& canvas, const Commands& commands) {
    setSizeGripEnabled(false);
    auto* hint = new QLabel;
    hint->setObjectName("hint");
    hint->setIndent(6);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    addWidget(hint, 1);
    connect(&canvas.tools(), &ToolDriver::changed, this, [hint, &canvas] {
        hint->setText(canvas.isVisible() ? canvas.tools().gesture().hint : QString());
    });

    auto* position = new Note;
    position->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    position->setFixedSize(fontMetrics().horizontalAdvance("-00000.00, -00000.00"),
                           fontMetrics().height());
    addPermanentWidget(position);
    connect(&canvas, &Canvas::pointerMoved, this, [position, &canvas](QPointF point) {
        const int decimals = canvas.camera().zoom() > 10 ? 2 : 1;
        position->setText(
            QString("%1, %2").arg(point.x(), 0, 'f', decimals).arg(point.y(), 0, 'f', decimals));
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

} // namespace tawami
