import { Plus } from "lucide-react";
import { useState } from "react";
import { api } from "../api/http";
import { refetch } from "../api/queries";
import { type Feed, howItStands, isDoubtful, useFeeds } from "../eoc/alerts/health";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, TextField } from "../ui/fields";
import { Empty, Loading, Notice } from "../ui/Status";
import { when } from "../ui/time";

export function AlertFeeds() {
  const feeds = useFeeds();
  const [editing, setEditing] = useState<{ feed?: Feed }>();
  const [removing, setRemoving] = useState<Feed>();
  if (!feeds) return <Loading />;
  const standing = (feed: Feed) => howItStands(feed, (moment) => when(moment, Date.now()));

  async function remove(feed: string) {
    await api.DELETE("/api/v1/alert-feeds/{feed}/", { params: { path: { feed } } });
    await refetch("alert-feeds");
  }

  return (
    <section className="card">
      <header className="card-row row wrap">
        <p className="grow soft">Each EOC chooses which of these feeds of CAP alerts it follows.</p>
        <Button tone="primary" icon={Plus} onPress={() => setEditing({})}>
          New feed
        </Button>
      </header>
      {feeds.length === 0 && (
        <Empty title="No feeds">
          <p>Add your weather service's, and its warnings can appear on an EOC's board and map.</p>
        </Empty>
      )}
      <ul>
        {feeds.map((feed) => (
          <li key={feed.id} className="card-row stack close">
            <div className="row wrap">
              <div className="grow prose">
                <strong>{feed.name}</strong>
                <p className="soft">{feed.url}</p>
              </div>
              <Button aria-label={`Edit ${feed.name}`} onPress={() => setEditing({ feed })}>
                Edit
              </Button>
              <Button aria-label={`Remove ${feed.name}`} onPress={() => setRemoving(feed)}>
                Remove
              </Button>
            </div>
            {isDoubtful(feed) ? <Notice>{standing(feed)}</Notice> : <p>{standing(feed)}</p>}
            {!feed.followed && (
              <p className="soft">No EOC follows it, so it is checked only when saved.</p>
            )}
          </li>
        ))}
      </ul>
      {editing && <FeedForm feed={editing.feed} onClose={() => setEditing(undefined)} />}
      {removing && (
        <FormDialog
          title={`Remove ${removing.name}?`}
          submit="Remove"
          onSubmit={() => remove(removing.id)}
          onClose={() => setRemoving(undefined)}
        >
          <p>Each EOC that follows it is told, and gets no more of its alerts or their updates.</p>
        </FormDialog>
      )}
    </section>
  );
}

function FeedForm({ feed, onClose }: Closable & { feed?: Feed }) {
  async function save(value: (name: string) => string) {
    const body = { name: value("name"), url: value("url"), active_only: !!value("active_only") };
    await (feed
      ? api.PUT("/api/v1/alert-feeds/{feed}/", { params: { path: { feed: feed.id } }, body })
      : api.POST("/api/v1/alert-feeds/", { body }));
    await refetch("alert-feeds");
  }

  return (
    <FormDialog title={feed?.name ?? "New feed"} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField
        label="Name"
        name="name"
        defaultValue={feed?.name}
        maxLength={80}
        required
        autoFocus
      />
      <TextField
        label="Address"
        name="url"
        defaultValue={feed?.url}
        hint="Atom or RSS. For Colorado's weather, https://api.weather.gov/alerts/active?area=CO"
        inputMode="url"
        required
      />
      <Check name="active_only" defaultChecked={feed?.active_only}>
        It lists every alert in force, as the US weather service's does. End any that leaves it.
      </Check>
    </FormDialog>
  );
}
