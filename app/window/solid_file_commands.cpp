#include "app/window/task_files.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/solid_files.h"
#include "core/operations/solid/solids.h"
#include "core/solid/solid_fit.h"
#include "widgets/editor/edit_commands.h"

#include <QInputDialog>

namespace tawami {

namespace {

using SectionReader =
    std::function<std::vector<CrossSection>(QStringList& notices, const Progress&)>;

/// `name` is blamed for faults in the sections.
void buildSolid(FileSession& files, Editor& editor, const QString& name,
                const SectionReader& read) {
    auto result = files.run(tr("Fitting the solid…"), [=](const Progress& progress) {
        QStringList notices;
        Solid solid =
            blaming(name, [&] { return fitSolid(read(notices, progress), {}, progress); });
        return LoadedDrawing{withSolid({}, solid), notices + solidNotices(solid)};
    });
    if (result) {
        editor.apply(tr("Build Solid"),
                     withSolid(editor.document(), *result->document.solid().current));
        files.tell(name, result->notices);
        emit files.taskArrived(result->document);
    }
}

/// Asks again after a faulty answer. Empty if the user cancels.
std::vector<double> askForHeights(QWidget& window, std::size_t count) {
    constexpr std::size_t kUsualSpacing = 100;
    QStringList words;
    for (std::size_t i = 0; i < count; ++i)
        words.append(QString::number(i * kUsualSpacing));
    for (QString text = words.join(", ");;) {
        bool isAccepted = false;
        text = QInputDialog::getText(
            &window, tr("Heights"),
            tr("The heights of the %1 outlines, from the back one to the front one.\n"
               "Outlines at one height make one section.")
                .arg(count),
            QLineEdit::Normal, text, &isAccepted);
        try {
            return isAccepted ? parseHeights(text) : std::vector<double>();
        } catch (const FormatError& error) {
            showError(window, error.what());
        }
    }
}

void buildFromSlices(FileSession& files, Editor& editor, QWidget& window) {
    const QStringList paths =
        inNaturalOrder(files.chooseInputs(tr("Slices"), tr("Images"), patternsFor(Holds::Image)));
    bool isAccepted = false;
    const double spacing =
        paths.isEmpty() ? 0
                        : QInputDialog::getDouble(&window, tr("Slices"),
                                                  tr("From one slice to the next, in pixels:"), 10,
                                                  0.001, 1e6, 3, &isAccepted);
    if (isAccepted)
        buildSolid(files, editor, tr("The slices"),
                   [=](QStringList& notices, const Progress& progress) {
                       return loadSlices(paths, spacing, notices, progress);
                   });
}

} // namespace

void addSolidFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window) {
    commands.add({"solid-from-points", tr("Solid from &Points…"),
                  tr("Read a table of x, y and z, with each outline's points in order")},
                 [&] {
                     if (const QString path = files.chooseInput(tr("Points"), tr("Tables"),
                                                                patternsFor(Holds::Points));
                         !path.isEmpty())
                         buildSolid(files, editor, path, [path](QStringList&, const Progress&) {
                             return parseSections(readFile(path));
                         });
                 });
    commands.add({"solid-from-slices", tr("Solid from S&lices…"),
                  tr("Trace a stack of images, from the bottom up in the order of their names")},
                 [&] { buildFromSlices(files, editor, window); });
    commands.add(
        {"solid-from-selection", tr("Solid from &Selection…"),
         tr("Give a height to each selected outline")},
        [&] {
            const std::vector<Item> items =
                sectionItems(excerpt(editor.document(), editor.selection().objects));
            if (const std::vector<double> heights = askForHeights(window, items.size());
                !heights.empty())
                buildSolid(files, editor, tr("The selection"), [=](QStringList&, const Progress&) {
                    return sectionsOf(items, heights);
                });
        },
        [&] { return editor.selection().objects.size() > 1; });
}

} // namespace tawami
