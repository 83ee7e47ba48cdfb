#include "widgets/panels/font/sheet_dialogs.h"

#include "core/io/errors.h"
#include "core/io/qt_types.h"
#include "widgets/canvas/overlay.h"
#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QSettings>
#include <QTabWidget>
#include <QVBoxLayout>

namespace tawami {

namespace {

class SheetView : public QWidget {
public:
    SheetView(font::SheetReading& reading, const font::SheetPage& page,
              std::function<void()> changed)
        : m_reading(reading), m_page(page), m_changed(std::move(changed)) {
        constexpr int kLongestSide = 1600;
        const GreyImage& grey = *page.image;
        const QImage whole(grey.values().data(), grey.width(), grey.height(), grey.width(),
                           QImage::Format_Grayscale8);
        m_image = whole
                      .scaled(whole.size().boundedTo({kLongestSide, kLongestSide}),
                              Qt::KeepAspectRatio, Qt::SmoothTransformation)
                      .copy();
        nameWidget(*this, tr("Sheet"), {});
        setCursor(Qt::PointingHandCursor);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        painter.drawImage(toQt(toView().mapRect(pageArea())), m_image);
        const std::vector<std::optional<std::size_t>> assignment = m_reading.assignment();
        for (std::size_t cell = m_page.first; cell < m_page.end; ++cell) {
            const std::optional<std::size_t>& text = assignment[cell];
            const QPolygonF corners = cornersOf(cell);
            // Orange where a character before it was left out.
            const QColor colour = !text                                        ? kPinColour
                                  : m_reading.skippedTexts.contains(*text - 1) ? kHighlightColour
                                                                               : kAccentColour;
            painter.setPen(QPen(colour, 1.5));
            painter.setBrush(translucent(colour, text ? 0 : 70));
            painter.drawPolygon(corners);
            if (!text)
                continue;
            const QString label = textOf(m_reading.texts[*text]);
            const QRectF tag(
                corners[0] - QPointF(3, 6),
                QSizeF(fontMetrics().horizontalAdvance(label) + 6, fontMetrics().height()));
            painter.fillRect(tag, colour);
            painter.setPen(Qt::white);
            painter.drawText(tag, Qt::AlignCenter, label);
        }
    }

    void mousePressEvent(QMouseEvent* event) override {
        for (std::size_t cell = m_page.first; cell < m_page.end; ++cell) {
            if (!cornersOf(cell).containsPoint(event->position(), Qt::OddEvenFill))
                continue;
            const std::optional<std::size_t> text = m_reading.assignment()[cell];
            if (text && (event->modifiers().testFlag(Qt::ShiftModifier) ||
                         event->button() == Qt::RightButton))
                m_reading.skippedTexts.insert(*text);
            // A click takes back what is marked there, and otherwise leaves the box out.
            else if (m_reading.skippedCells.erase(cell) == 0 &&
                     (!text || m_reading.skippedTexts.erase(*text - 1) == 0))
                m_reading.skippedCells.insert(cell);
            m_changed();
            return;
        }
    }

private:
    [[nodiscard]] Rect pageArea() const {
        return {{}, {1.0 * m_page.image->width(), 1.0 * m_page.image->height()}};
    }

    [[nodiscard]] Affine toView() const {
        const Rect page = pageArea();
        return Affine::translation(fromQt(QRectF(rect())).centre()) *
               Affine::scaling(std::min(width() / page.width(), height() / page.height())) *
               Affine::translation(-page.centre());
    }

    [[nodiscard]] QPolygonF cornersOf(std::size_t cell) const {
        QPolygonF corners;
        for (const Vec2 corner : m_reading.cells[cell].place.corners)
            corners.append(toQt(toView().map(corner)));
        return corners;
    }

    font::SheetReading& m_reading;
    const font::SheetPage& m_page;
    std::function<void()> m_changed;
    QImage m_image;
};

QDialogButtonBox* okAndCancelFor(QDialog& dialog) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

} // namespace

std::vector<std::u32string> askForSheetTexts(QWidget& window, const QString& title,
                                             const QString& question) {
    QSettings settings;
    QDialog dialog(&window);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(460);
    auto* characters =
        new QLineEdit(settings.value("sheetCharacters", kUsualCharacters).toString());
    nameWidget(*characters, tr("Characters"),
               tr("A-Z stands for a range, and spaces do not count. A character may come again"));
    auto* variants = new NumberField(
        tr("Variants"), tr("The font lets them take turns, so that no two neighbours are the same"),
        {1, 5, 1, tr(" ×")}, [](double, Editor::Step) {});
    variants->setDecimals(0);
    variants->display(settings.value("sheetVariants", 1).toInt());
    auto* ligatures = new QLineEdit(settings.value("sheetLigatures").toString());
    nameWidget(*ligatures, tr("Ligatures"),
               tr("Letters that are written joined, in the last boxes"));
    ligatures->setPlaceholderText(tr("such as th ff"));
    auto* form = new Section(question);
    form->setLongestLabel(tr("Characters"));
    form->addRow(tr("Characters"), {characters});
    form->addRow(tr("Variants"), {variants});
    form->addRow(tr("Ligatures"), {ligatures});
    auto* advice = new Note(tr("A-Z stands for a range, and spaces do not count."));
    layOutPanel(dialog, {form, advice, okAndCancelFor(dialog)});

    while (dialog.exec() == QDialog::Accepted) {
        try {
            std::vector<std::u32string> texts =
                sheetTexts({parseCharactersWithRepeats(characters->text()),
                            static_cast<int>(variants->value()), ligatures->text()});
            settings.setValue("sheetCharacters", characters->text());
            settings.setValue("sheetVariants", variants->value());
            settings.setValue("sheetLigatures", ligatures->text());
            return texts;
        } catch (const FormatError& error) {
            advice->setText(tr("Sorry, %1.").arg(error.what()));
        }
    }
    return {};
}

bool reviewSheet(QWidget& window, font::SheetReading& reading) {
    QDialog dialog(&window);
    dialog.setWindowTitle(tr("Check the Sheet"));
    auto* pages = new QTabWidget;
    pages->setTabBarAutoHide(true);
    auto* missing = new Note;
    const auto refresh = [&] {
        const QStringList texts = reading.missingTexts();
        missing->setText(texts.isEmpty() ? tr("Every character has a box.")
                                         : tr("Without a box: %1").arg(texts.join(' ')));
        pages->currentWidget()->update();
    };
    for (const font::SheetPage& page : reading.pages)
        pages->addTab(new SheetView(reading, page, refresh), tr("Page %1").arg(pages->count() + 1));
    refresh();
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(
        new Note(tr("On this sheet, %1.\nClick a box to leave it out, or to take back a "
                    "red or an orange mark. "
                    "Shift+click a box to skip the character that it has now.")
                     .arg(reading.disagreement)));
    layout->addWidget(pages, 1);
    layout->addWidget(missing);
    layout->addWidget(okAndCancelFor(dialog));
    dialog.resize(window.width() * 2 / 3, window.height() * 9 / 10);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace tawami
