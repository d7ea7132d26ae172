# Calls the methods that the gem wraps, as apps call them, and notes what comes of each call.
module Calls
  def self.outcomes
    stores = [Rails.cache, ActiveSupport::Cache::FileStore.new("#{FOLDER}/cache")]
    calls = [*stores.flat_map { |store| cache(store) }, *saves, *transactions, *outgoing]
    { calls: calls.map { |call| outcome(call) }, misbehaving: misbehaving_wrappers }
  end

  def self.outcome(call)
    result = call.call
    [call.source_location.last, result.as_json.is_a?(Enumerable) ? result.class.name : result.as_json]
  rescue StandardError => e
    [call.source_location.last, e.class.name]
  end

  def self.cache(store)
    [-> { store.write("k", 1, raw: true) }, -> { store.increment("k", expires_in: 60) }, -> { store.increment("k") },
     -> { store.increment("k", 2, expires_in: 60) }, -> { store.decrement("k", 1, { expires_in: 60 }) },
     -> { store.decrement("k", namespace: "other") }, -> { store.read("k", raw: true) },
     -> { store.write_multi({ "a" => 1 }, expires_in: 60) }, -> { store.write("h", { a: 1 }) && store.read("h")[:a] },
     -> { store.delete("k", namespace: "other") }, -> { store.delete_multi(%w[a h]) }, -> { store.write }]
  end

  def self.saves
    [-> { Person.new(name: "Al").save(context: :publish) }, -> { Person.new.save! }, -> { Person.new.save({}) },
     -> { Signup.new.save }, -> { Signup.new.respond_to?(:save!) }, -> { Enquiry.new.respond_to?(:save) },
     -> { Person.new.respond_to?(:run_validations!) },
     -> { Person.new.avatar.attach(io: StringIO.new, filename: "a") && 1 }]
  end

  def self.transactions
    [-> { Note.transaction(isolation: :unknown) { Note.count } }, -> { Note.transaction(requires_new: true) { 1 } },
     -> { Note.connection_pool.with_connection(&:open_transactions) }]
  end

  def self.outgoing
    service = ActiveStorage::Blob.service
    cable = ActionCable.server
    [-> { service.upload("call", StringIO.new("x"), checksum: "wrong") }, -> { service.delete("call") },
     -> { NoticeJob.new(a: 1).enqueue(queue: :other).queue_name }, -> { NoticeMailer.notice.deliver_now && 1 },
     -> { cable.broadcast("calls", "text", coder: nil) && cable.pubsub.broadcasts("calls")[0] },
     -> { BCrypt::Password.create("secret", cost: 4).is_password?("secret") }]
  end

  # Puts each wrapping method in front of one that tells what it was given.
  def self.misbehaving_wrappers
    return [] unless defined?(ValidatedForm::Wrapper)

    wrapped = ObjectSpace.each_object(ValidatedForm::Wrapper::Methods).flat_map do |methods|
      (methods.instance_methods + methods.private_instance_methods).map { |name| [methods, name] }
    end
    raise "Only #{wrapped.size} methods are wrapped" if wrapped.size < 50

    wrapped.reject { |methods, name| passes_arguments_on?(methods, name) }.map(&:last)
  end

  def self.passes_arguments_on?(methods, name)
    echo = Class.new { define_method(name) { |*args, **options, &block| [args, options, block] } }.prepend(methods).new
    [[[], {}, nil], [["k"], { expires_in: 60 }, nil], [["k", { a: 1 }], {}, proc {}]].all? do |args, options, block|
      echo.__send__(name, *args, **options, &block) == [args, options, block]
    end
  end
end
