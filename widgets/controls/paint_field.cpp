#include "widgets/controls/paint_field.h"

#include "core/io/css/colours.h"
#include "core/operations/shaping/gradient_edits.h"
#include "widgets/controls/section.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QGridLayout>
#include <QLineEdit>
#include <QPainter>
#include <QTimer>
#include <QToolTip>

namespace tawami {

namespace {

constexpr std::uint8_t kOpaqueAlpha = 255;

PaintField::Edit becoming(const Paint& paint) {
    return [paint](const Paint&) { return paint; };
}

/// Each plain colour keeps its own opacity, unless that would hide the change.
PaintField::Edit recolouring(Colour colour) {
    return [colour](const Paint& paint) -> Paint {
        const auto* old = std::get_if<Colour>(&paint);
        return Colour{colour.red, colour.green, colour.blue,
                      old && old->alpha > 0 ? old->alpha : kOpaqueAlpha};
    };
}

PaintField::Edit fadingTo(std::uint8_t alpha) {
    return [alpha](Paint paint) {
        if (auto* colour = std::get_if<Colour>(&paint))
            colour->alpha = alpha;
        return paint;
    };
}

/// Empty if the text is no paint.
PaintField::Edit editTyped(const QString& text) {
    if (text.trimmed().compare("none", Qt::CaseInsensitive) == 0)
        return becoming({});
    const std::optional<Colour> colour = css::parseTypedColour(text);
    if (!colour)
        return {};
    return colour->alpha == kOpaqueAlpha ? recolouring(*colour) : becoming(*colour);
}

/// None, black and white, the document's own colours, and then some to start from.
std::vector<Colour> coloursToOffer(const Document& document) {
    constexpr std::size_t kOffered = 16;
    constexpr std::array<Colour, 13> kStarters{{{0x9a, 0x9e, 0xa6},
                                                {0xd9, 0x48, 0x3b},
                                                {0xf0, 0x8a, 0x3c},
                                                {0xf2, 0xbe, 0x42},
                                                {0x4f, 0x9d, 0x69},
                                                {0x2a, 0x9d, 0x9f},
                                                {0x2f, 0x6d, 0xb5},
                                                {0x7b, 0x5a, 0xc2},
                                                {0xe0, 0x6c, 0x9f},
                                                {0x8a, 0x5a, 0x3c},
                                                {0xf4, 0xe9, 0xd4},
                                                {0xbf, 0xdd, 0xf2},
                                                {0x1f, 0x2f, 0x4a}}};
    std::vector<Colour> offered{kNoColour, {}, {255, 255, 255}};
    std::vector<Colour> others = coloursOf(document, kOffered);
    others.insert(others.end(), kStarters.begin(), kStarters.end());
    for (const Colour colour : others) {
        if (offered.size() < kOffered && std::ranges::count(offered, colour) == 0)
            offered.push_back(colour);
    }
    return offered;
}

} // namespace

class PaintField::Sample : public QAbstractButton {
public:
    explicit Sample(const std::optional<Paint>& paint) : m_shown(paint) {
        setFixedSize(fieldHeight(fontMetrics()), fieldHeight(fontMetrics()));
        setCheckable(true);
        setFocusPolicy(Qt::TabFocus);
        setCursor(Qt::PointingHandCursor);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        const QPen edge = isChecked() || hasFocus() ? QPen(kAccentColour, 2)
                                                    : QPen(tone(palette(), Tone::Edge), 1);
        paintSwatch(painter, QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5),
                    m_shown.value_or(kNoColour), edge);
    }

private:
    const std::optional<Paint>& m_shown;
};

PaintField::PaintField(const QString& name, const QString& tip, const Editor& editor,
                       Changed changed)
    : m_editor(editor), m_changed(std::move(changed)), m_sample(new Sample(m_paint)),
      m_hex(new QLineEdit),
      m_opacity(new NumberField(
          tr("%1 opacity").arg(name), tr("The colour's own opacity"), {0, 100, 1, "%"},
          [this](double percent, Editor::Step step) {
              m_changed(fadingTo(static_cast<std::uint8_t>(qRound(percent * kOpaqueAlpha / 100))),
                        step);
          })),
      m_picker(new ColourPicker(tr("%1 picker").arg(name),
                                [this](Colour colour, ColourPicker::Part part, Editor::Step step) {
                                    m_changed(part == ColourPicker::Part::Opacity
                                                  ? fadingTo(colour.alpha)
                                                  : recolouring(colour),
                                              step);
                                })),
      m_swatches(new Swatches(
          tr("%1 swatches").arg(name), tr("None, the drawing's own colours, and a few more"),
          [this](std::size_t index, Qt::KeyboardModifiers) {
              const Colour colour = m_swatches->colours()[index];
              m_changed(becoming(colour == kNoColour ? Paint() : colour), Editor::Step::New);
          })) {
    nameWidget(*m_sample, name, tip);
    makeHexField(name);
    m_opacity->setFixedWidth(fontMetrics().horizontalAdvance("0000%") + kFieldGap);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(kFieldGap);
    layout->addWidget(m_sample, 0, 0);
    layout->addWidget(m_hex, 0, 1);
    layout->addWidget(m_opacity, 0, 2);
    layout->addWidget(m_picker, 1, 0, 1, -1);
    layout->addWidget(m_swatches, 2, 0, 1, -1);
    layout->setColumnStretch(1, 1);
    connect(m_sample, &QAbstractButton::toggled, this, &PaintField::setUnfolded);
    setUnfolded(false);
    display(Paint());
}

void PaintField::display(const std::optional<Paint>& paint) {
    m_paint = paint;
    const Colour* colour = m_paint ? std::get_if<Colour>(&*m_paint) : nullptr;
    m_hex->setText(colour ? css::hexOf({colour->red, colour->green, colour->blue}) : QString());
    m_hex->setPlaceholderText(!paint              ? tr("Mixed")
                              : isPainted(*paint) ? tr("Gradient")
                                                  : tr("None"));
    m_opacity->setVisible(colour || !paint);
    m_opacity->display(colour ? std::optional<double>(qRound(100.0 * colour->alpha / kOpaqueAlpha))
                              : std::nullopt);
    if (colour)
        m_picker->display(*colour);
    m_sample->update();
}

void PaintField::makeHexField(const QString& name) {
    nameWidget(*m_hex, tr("%1 hex").arg(name),
               tr("A hex code such as 1a73e8, a colour's name, or none"));
    m_hex->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    selectAllOnClick(*m_hex);
    connect(m_hex, &QLineEdit::returnPressed, this, [this] {
        if (!m_hex->isModified() || editTyped(m_hex->text())) {
            window()->setFocus();
            return;
        }
        // The focus stays, so that the next try is not taken for the keys of tools.
        QToolTip::showText(m_hex->mapToGlobal(m_hex->rect().bottomLeft()),
                           tr("Type a code such as 1a73e8, a colour's name, or none"), m_hex);
        QTimer::singleShot(0, m_hex, &QLineEdit::selectAll);
    });
    connect(m_hex, &QLineEdit::editingFinished, this, [this] {
        const Edit edit = m_hex->isModified() ? editTyped(m_hex->text()) : nullptr;
        display(std::optional(m_paint));
        if (edit)
            m_changed(edit, Editor::Step::New);
    });
}

void PaintField::setUnfolded(bool isUnfolded) {
    m_picker->setVisible(isUnfolded);
    m_swatches->setVisible(isUnfolded);
    if (!isUnfolded)
        return;
    m_swatches->display(coloursToOffer(m_editor.document()));
    for (QAbstractButton* other : window()->findChildren<QAbstractButton*>()) {
        if (other != m_sample && dynamic_cast<Sample*>(other))
            other->setChecked(false);
    }
    scrollIntoView(*this);
}

} // namespace tawami
