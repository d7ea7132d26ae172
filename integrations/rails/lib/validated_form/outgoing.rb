# frozen_string_literal: true

module ValidatedForm
  # Keeps a check from queueing jobs and sending mail, which no rollback could call back.
  module Outgoing
    def self.install
      ActiveSupport.on_load(:active_job) { prepend Job }
      ActiveSupport.on_load(:action_mailer) { Mail::Message.prepend(Message) }
      ActiveJob.singleton_class.prepend(Jobs) if defined?(ActiveJob) && ActiveJob.respond_to?(:perform_all_later)
      Sidekiq::Client.prepend(SidekiqClient) if defined?(Sidekiq::Client)
    end

    # For `perform_later` and `deliver_later`.
    module Job
      def enqueue(...) = Sandbox.active? ? self : super
    end

    # For jobs that are queued in bulk.
    module Jobs
      def perform_all_later(...) = Sandbox.active? ? nil : super
    end

    # For Sidekiq's own `perform_async`.
    module SidekiqClient
      private

      def raw_push(...) = Sandbox.active? || super
    end

    # For `deliver_now`.
    module Message
      def deliver(...) = Sandbox.active? ? self : super

      def deliver!(...) = Sandbox.active? ? self : super
    end
  end
end
