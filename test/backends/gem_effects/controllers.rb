class ApplicationController < ActionController::Base
  define_singleton_method(:check_form) { |*| nil } if ENV["WITHOUT_GEM"]

  private

  define_method(:answer_check) { |*| nil } if ENV["WITHOUT_GEM"]
  def person = @person ||= Person.first
  def values = params.require(:person).permit(:name, note_ids: [], lines_attributes: %i[sku amount])
  def edited = person.tap { person.assign_attributes(values) }
  def upload = { io: StringIO.new("new"), filename: "new.txt" }
  def finish = (TRACES << action_name) && head(:ok)

  def cause_effects
    person.avatar.purge
    ActiveStorage::Blob.service.upload("stray", StringIO.new("stray"))
    ActionCable.server.broadcast("people", "changed")
    NoticeJob.perform_later
    ActiveJob.perform_all_later(NoticeJob.new) if ActiveJob.respond_to?(:perform_all_later)
    NoticeMailer.notice.deliver_now
    Rails.cache.write("written", true)
    Note.delete_all
  end
end

class BareController < ApplicationController
  Answered = Class.new(StandardError)

  check_form :update, :named, :forgetful, :silent, :effects, :in_fiber, :marking, :raising_answer, :failing, :slow,
             :rescuing, :attaching
  rescue_from(Answered) { marking }

  def update
    cookies[:seen] = "yes"
    return if answer_check(person, values)

    person.update(values) ? finish : head(422)
  end

  def named = answer_check("person" => edited, names: { name: :title }, context: :publish) || finish
  def forgetful = edited.save && finish
  def silent = head(:ok)
  def effects = cause_effects && update
  def in_fiber = Fiber.new { cause_effects && update }.resume
  def attaching = person.avatar.attach(upload) && update
  def raising_answer = raise(Answered)
  def failing = raise("Out of order")
  def unlisted = finish

  def marking
    response.headers["Precognition"] = "true"
    render json: { errors: { name: ["is the action's own"] } }, status: 422
  end

  # Goes on for as long as a real request takes.
  def slow
    Note.count
    TRACES << "waiting"
    100.times { sleep 0.1 if TRACES.include?("waiting") }
    Note.insert_all([{ text: "slow" }])
    answer_check(Enquiry.new(name: Note.find_by(text: "slow")&.text))
  end

  def rescuing
    Note.transaction { Note.delete_all && raise(ActiveRecord::Rollback) }
    answer_check(Enquiry.new(name: Note.first&.text))
  end
end

# Actions that come to a save without having answered.
class ForgetfulController < ApplicationController
  check_form :attaching, :unvalidated, :isolated

  def attaching = person.avatar.attach(upload) && person.update(values) && finish
  def unvalidated = edited.valid? && person.save(validate: false) ? finish : head(422)
  def isolated = Person.transaction(isolation: :serializable) { person.update!(values) } && finish
end

class StreamingController < ApplicationController
  include ActionController::Live

  check_form :stream, :update
  check_form(:by_block) { edited }

  def stream
    50.times { response.stream.write("line\n") }
    TRACES << "streamed"
  ensure
    response.stream.close
  end
  alias by_block stream

  def update = answer_check(person, values) || finish
end

class StateController < ApplicationController
  def show
    render json: { traces: TRACES, mails: ActionMailer::Base.deliveries.size, written: Rails.cache.read("written"),
                   broadcasts: ActionCable.server.pubsub.broadcasts("people"), notes: Note.pluck(:text),
                   people: Person.pluck(:name), pins: Pin.count, blobs: ActiveStorage::Blob.count,
                   files: Dir["#{FOLDER}/files/*/*/*"].map { |path| File.read(path) } }
  end

  def write
    Note.transaction { Note.create!(text: "real #{Note.count}").destroy }
    head :ok
  ensure
    TRACES.delete("waiting")
  end

  def forget = TRACES.clear && head(:ok)

  def calls
    require_relative "calls"
    render json: Calls.outcomes
  end
end
