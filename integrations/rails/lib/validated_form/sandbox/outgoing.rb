# frozen_string_literal: true

require_relative "../wrapper"

module ValidatedForm
  # Suppresses what no rollback could call back: jobs, mail, changes to stored files, and broadcasts.
  module Outgoing
    JOB = Wrapper.new(:enqueue) { |call| call.receiver.tap { |job| job.try(:successfully_enqueued=, true) } }
    JOBS = Wrapper.new(:perform_all_later) { nil }
    SIDEKIQ = Wrapper.new(:raw_push) { true }
    MAIL = Wrapper.new(:deliver, :deliver!, &:receiver)
    FILES = Wrapper.new(:upload, :update_metadata, :compose, :delete, :delete_prefixed) { nil }
    BROADCASTS = Wrapper.new(:broadcast) { nil }
    # Turbo queues this job from a timer's thread, where no check is known.
    TURBO_REFRESH = Wrapper.new(:broadcast_refresh_later_to) { nil }

    def self.install
      install_for_jobs
      # Action Mailer loads the mail gem at its first use.
      MAIL.install(Mail::Message) if (defined?(ActionMailer::Base) && ActionMailer::Base) || defined?(Mail::Message)
      FILES.install_with_subclasses(ActiveStorage::Service) if defined?(ActiveStorage::Service)
      install_for_broadcasts if defined?(ActionCable::Server)
    end

    def self.install_for_jobs
      SIDEKIQ.install(Sidekiq::Client) if defined?(Sidekiq::Client)
      return unless defined?(ActiveJob::Base)

      JOB.install(ActiveJob::Base)
      # It is defined only once ActiveJob::Base has been loaded.
      JOBS.install(ActiveJob.singleton_class)
    end

    def self.install_for_broadcasts
      BROADCASTS.install(ActionCable::Server::Broadcasting::Broadcaster)
      BROADCASTS.install_with_subclasses(ActionCable::SubscriptionAdapter::Base)
      TURBO_REFRESH.install(Turbo::Streams::Broadcasts) if defined?(Turbo::Streams::Broadcasts)
    end
  end
end
