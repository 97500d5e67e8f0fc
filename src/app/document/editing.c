#include "app/document/editing.h"

#include "app/dialogs/dialogs.h"
#include "app/widgets/theme.h"

typedef struct {
    DcDocument *document;
    DcPlan *base;
    DcChange *change;
} Question;

static void on_answer(Question *question, const char *response)
{
    /* The change was made from the plan as it was when the question was asked. */
    if (g_str_equal(response, "delete") && dc_document_plan(question->document) == question->base)
        dc_document_commit(question->document, question->change);
    else
        dc_document_preview(question->document, NULL);
}

static void free_question(gpointer data, G_GNUC_UNUSED GClosure *closure)
{
    Question *question = data;
    g_object_unref(question->document);
    dc_plan_unref(question->base);
    dc_change_free(question->change);
    g_free(question);
}

void dc_commit_change(GtkWidget *widget, DcDocument *document, const DcChange *change)
{
    if (!change->losses) {
        dc_document_commit(document, change);
        return;
    }
    /* Translators: makes a question of the name of an edit, as in “Delete A1.1?”. */
    g_autofree char *heading = g_strdup_printf(_("%s?"), change->name);
    g_autofree char *body = g_strdup_printf(change->replaces ? _("New steps take the place of these: %s.")
                                                             : _("These go with it: %s."),
                                            change->losses);
    const DcResponse responses[] = {{.id = "cancel", .label = _("_Cancel")},
                                    {.id = "delete",
                                     .label = change->replaces ? _("_Replace Them") : _("_Delete Them"),
                                     .appearance = ADW_RESPONSE_DESTRUCTIVE}};
    AdwMessageDialog *dialog =
        dc_ask(GTK_WINDOW(gtk_widget_get_root(widget)), heading, body, responses, G_N_ELEMENTS(responses));
    Question *question = g_new(Question, 1);
    *question = (Question){.document = g_object_ref(document),
                           .base = dc_plan_ref(dc_document_plan(document)),
                           .change = dc_change_new(change->plan, change->name, change->subject)};
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_answer), question, free_question,
                          G_CONNECT_SWAPPED);
}

void dc_tell(GtkWidget *widget, const char *text)
{
    gtk_widget_activate_action(widget, "win.tell", "s", text);
}

char *dc_sentence(const char *cause)
{
    GString *text = g_string_new(NULL);
    /* Not an id, whose case matters. */
    const gboolean word = *cause && !g_ascii_isdigit(*g_utf8_next_char(cause));
    if (word)
        g_string_append_unichar(text, g_unichar_toupper(g_utf8_get_char(cause)));
    return g_string_free(g_string_append(text, word ? g_utf8_next_char(cause) : cause), FALSE);
}

void dc_show_reading(GtkLabel *label, DcReading reading, const GError *error)
{
    g_autofree char *text = error ? dc_sentence(error->message) : g_strdup(reading.text);
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
    const DcInk accepted = reading.is_estimate ? DC_INK_DECREASING : DC_INK_GOOD;
    dc_widget_set_ink(GTK_WIDGET(label), error ? DC_INK_BAD : accepted);
}
