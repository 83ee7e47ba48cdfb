#include "widgets/panels/colour_controls.h"

#include "core/geometry/primitives.h"
#include "core/io/css/colours.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "widgets/panels/controls.h"
#include "widgets/theme/theme.h"

#include <QColorDialog>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QTimer>
#include <QToolTip>

namespace tawami {

namespace {

constexpr int kSwatchPitch = 22;

QIcon swatch(const Paint& paint, const QSize& size) {
    constexpr int kSharpness = 2;
    QPixmap pixmap(size * kSharpness);
    pixmap.fill(Qt::white);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    const Rect box = fromQt(QRectF(pixmap.rect()));
    Paint shown = paint;
    if (auto* gradient = std::get_if<Gradient>(&shown))
        *gradient = {.toDocument = Affine::scaling(box.width()), .stops = gradient->stops};
    paintItem(painter, {0, {Path{{rectangle(box)}}, {shown}}}, {}, box);
    if (!isPainted(paint)) {
        painter.setPen(QPen(kPinColour, 3));
        painter.drawLine(pixmap.rect().bottomLeft(), pixmap.rect().topRight());
    }
    painter.setPen(QPen(QColor(0x90, 0x92, 0x98), 4));
    painter.drawRect(pixmap.rect());
    painter.end();
    return pixmap;
}

} // namespace

PaintField::PaintField(const QString& name, const QString& tip,
                       std::function<void(const Paint&)> chosen)
    : m_chosen(std::move(chosen)) {
    nameWidget(*this, name, tip);
    setIconSize({30, 16});
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setPopupMode(InstantPopup);
    const std::vector<std::pair<QString, Paint>> presets{{tr("None"), {}},
                                                         {tr("Black"), Colour{}},
                                                         {tr("White"), Colour{255, 255, 255}},
                                                         {tr("Grey"), Colour{0x9a, 0x9e, 0xa6}},
                                                         {tr("Red"), Colour{0xd9, 0x48, 0x3b}},
                                                         {tr("Yellow"), Colour{0xf2, 0xbe, 0x42}},
                                                         {tr("Green"), Colour{0x4f, 0x9d, 0x69}},
                                                         {tr("Blue"), Colour{0x2f, 0x6d, 0xb5}}};
    auto* choices = new QMenu(this);
    for (const auto& preset : presets) {
        choices->addAction(swatch(preset.second, {16, 16}), preset.first, this,
                           [this, paint = preset.second] { m_chosen(paint); });
    }
    choices->addSeparator();
    choices->addAction(tr("Other…"), this, &PaintField::chooseFromDialog);
    setMenu(choices);
    setIcon(swatch(m_paint, iconSize()));
}

void PaintField::display(const Paint& paint) {
    if (std::exchange(m_paint, paint) != paint)
        setIcon(swatch(paint, iconSize()));
}

void PaintField::chooseFromDialog() {
    const auto* current = std::get_if<Colour>(&m_paint);
    const QColor colour = QColorDialog::getColor(toQt(current ? *current : Colour{}), this,
                                                 accessibleName(), QColorDialog::ShowAlphaChannel);
    if (colour.isValid())
        m_chosen(fromQt(colour));
}

namespace {

std::optional<Paint> paintCalled(const QString& text) {
    const QString typed = text.trimmed();
    if (typed.compare("none", Qt::CaseInsensitive) == 0)
        return NoPaint();
    const auto code = css::parseColour('#' + typed);
    return code ? code : css::parseColour(typed);
}

} // namespace

HexField::HexField(const QString& name, const std::function<void(const Paint&)>& chosen) {
    nameWidget(*this, name, tr("A hex code such as 1a73e8, a colour's name, or none"));
    setMinimumWidth(fontMetrics().horizontalAdvance("#0000000"));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(this, &QLineEdit::returnPressed, this, [this] {
        if (!isModified() || paintCalled(text())) {
            window()->setFocus();
            return;
        }
        // The focus stays, so that the next try is not taken for the keys of tools.
        QToolTip::showText(mapToGlobal(rect().bottomLeft()),
                           tr("Type a code such as 1a73e8, a colour's name, or none"), this);
        QTimer::singleShot(0, this, &QLineEdit::selectAll);
    });
    connect(this, &QLineEdit::editingFinished, this, [this, chosen] {
        const std::optional<Paint> paint = isModified() ? paintCalled(text()) : std::nullopt;
        display(m_paint);
        if (paint)
            chosen(*paint);
    });
}

void HexField::display(const Paint& paint) {
    m_paint = paint;
    const auto* colour = std::get_if<Colour>(&m_paint);
    setText(colour ? css::hexOf(*colour) : QString());
    setPlaceholderText(isPainted(m_paint) ? tr("gradient") : tr("none"));
}

Swatches::Swatches(const QString& name, const QString& tip,
                   std::function<void(std::size_t, Qt::KeyboardModifiers)> clicked)
    : m_clicked(std::move(clicked)) {
    nameWidget(*this, name, tip);
    setCursor(Qt::PointingHandCursor);
}

void Swatches::display(std::vector<Colour> colours) {
    m_colours = std::move(colours);
    updateGeometry();
    update();
}

void Swatches::setCurrent(std::optional<std::size_t> index) {
    m_current = index;
    update();
}

QRect Swatches::areaOf(std::size_t index) const {
    const auto [row, column] =
        std::div(static_cast<int>(index), std::max(width() / kSwatchPitch, 1));
    return {column * kSwatchPitch, row * kSwatchPitch, kSwatchPitch, kSwatchPitch};
}

int Swatches::heightForWidth(int width) const {
    return (std::max(static_cast<int>(m_colours.size()) - 1, 0) /
                std::max(width / kSwatchPitch, 1) +
            1) *
           kSwatchPitch;
}

QSize Swatches::sizeHint() const {
    return {kSwatchPitch, kSwatchPitch};
}

void Swatches::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t i = 0; i < m_colours.size(); ++i) {
        painter.setPen(i == m_current ? QPen(kAccentColour, 3) : QPen(mutedText(palette()), 1));
        painter.setBrush(toQt(m_colours[i]));
        painter.drawRoundedRect(QRectF(areaOf(i)).adjusted(2.5, 2.5, -2.5, -2.5), 3, 3);
    }
}

void Swatches::mousePressEvent(QMouseEvent* event) {
    for (std::size_t i = 0; i < m_colours.size(); ++i) {
        if (areaOf(i).contains(event->pos())) {
            m_clicked(i, event->modifiers());
            return;
        }
    }
}

} // namespace tawami
